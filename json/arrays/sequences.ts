import diffSequences from 'diff-sequences';
import { firstWhere } from '../position.ts';

type FindCommon = typeof diffSequences.default;

// Node imports this CommonJS package as its whole `exports`, and some bundlers as the function itself.
const unwrap = (module: FindCommon | { default: FindCommon }) =>
  'default' in module ? module.default : module;
const findCommon = unwrap(diffSequences);

/** Myers's search is quadratic on unlike sequences, so it gets this many comparisons an element and no more. */
const EFFORT = 100;
const exhausted = new Error('The sequences differ too much.');

/** Reports the pairs of indexes in a longest common subsequence, or as many as a linear effort finds. */
export function commonSubsequence(a: number[], b: number[], pair: (inA: number, inB: number) => void): void {
  let budget = EFFORT * (a.length + b.length);
  const isCommon = (inA: number, inB: number) => {
    if (--budget < 0) throw exhausted;
    return a[inA] === b[inB];
  };
  try {
    findCommon(a.length, b.length, isCommon, (length, inA, inB) => {
      for (let step = 0; step < length; step++) pair(inA + step, inB + step);
    });
  } catch (error) {
    if (error !== exhausted) throw error;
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
