import diffSequences from 'diff-sequences';
import { firstWhere } from '../position.ts';

type FindCommon = typeof diffSequences.default;

// Node imports this CommonJS package as its whole `exports`, and some bundlers as the function itself.
const unwrap = (module: FindCommon | { default: FindCommon }) =>
  'default' in module ? module.default : module;
const findCommon = unwrap(diffSequences);

const exhausted = new Error('The sequences differ too much.');

/**
 * The pairs in a longest common subsequence. Myers's search is quadratic on unlike sequences,
 * so it gets `effort` comparisons an element and gives nothing if that is not enough.
 */
export function commonSubsequence<T>(
  a: T[],
  b: T[],
  same: (a: T, b: T) => boolean,
  effort: number,
): [T, T][] | undefined {
  let budget = effort * (a.length + b.length);
  const pairs: [T, T][] = [];
  const isCommon = (inA: number, inB: number) => {
    if (--budget < 0) throw exhausted;
    return same(a[inA] as T, b[inB] as T);
  };
  try {
    findCommon(a.length, b.length, isCommon, (length, inA, inB) => {
      for (let step = 0; step < length; step++) pairs.push([a[inA + step] as T, b[inB + step] as T]);
    });
    return pairs;
  } catch (error) {
    if (error === exhausted) return undefined;
    throw error;
  }
}

/**
 * Given each element's former rank, or -1 for none, marks the most elements that are still in their former order.
 * The others are the fewest that must have moved.
 */
export function inOrder(ranks: readonly number[]): boolean[] {
  const rankAt = (index: number | undefined) => ranks[index ?? -1] ?? -1;
  const ends: number[] = [];
  const previous = ranks.map((rank, index) => {
    if (rank < 0) return undefined;
    const extendsLongest = ends.length === 0 || rank > rankAt(ends.at(-1));
    const length = extendsLongest ? ends.length : firstWhere(ends.length, (at) => rankAt(ends[at]) > rank);
    ends[length] = index;
    return ends[length - 1];
  });
  const kept = ranks.map(() => false);
  for (let index = ends.at(-1); index !== undefined; index = previous[index]) kept[index] = true;
  return kept;
}

/** Joins sequences into the first. An element that is new goes before the next known one, or else last. */
export function weave<T>(sequences: readonly Iterable<T>[]): T[] {
  return sequences.reduce<T[]>((woven, sequence) => {
    const known = new Set(woven);
    const runsBefore = new Map<T, T[]>();
    let run: T[] = [];
    for (const element of sequence) {
      if (!known.has(element)) run.push(element);
      else if (run.length > 0) {
        runsBefore.set(element, run);
        run = [];
      }
    }
    return woven.flatMap((element) => [...(runsBefore.get(element) ?? []), element]).concat(run);
  }, []);
}

/** Adds to the list that a map holds under a key. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
