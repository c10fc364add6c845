import diffSequences from 'diff-sequences';
import { binarySearch } from '../binary-search.ts';

type FindCommon = typeof diffSequences.default;

// Node imports this CommonJS package as its whole `exports`, and some bundlers as the function itself.
const unwrap = (module: FindCommon | { default: FindCommon }) =>
  'default' in module ? module.default : module;
const findCommon = unwrap(diffSequences);

const budgetExceeded = new Error('The sequences differ too much.');

/**
 * Finds a longest common subsequence by Myers's algorithm, and calls `found` with each of its pairs in order. The
 * algorithm is quadratic on dissimilar sequences, so after `maxComparisons` comparisons per element it gives up,
 * reports no pair, and returns false.
 */
export function longestCommonSubsequence<T>(
  a: T[],
  b: T[],
  same: (a: T, b: T) => boolean,
  maxComparisons: number,
  found: (a: T, b: T) => void,
): boolean {
  let budget = maxComparisons * (a.length + b.length);
  const runs: { length: number; inA: number; inB: number }[] = [];
  const isCommon = (inA: number, inB: number) => {
    if (--budget < 0) throw budgetExceeded;
    return same(a[inA] as T, b[inB] as T);
  };
  try {
    findCommon(a.length, b.length, isCommon, (length, inA, inB) => runs.push({ length, inA, inB }));
  } catch (error) {
    if (error === budgetExceeded) return false;
    throw error;
  }
  for (const { length, inA, inB } of runs)
    for (let step = 0; step < length; step++) found(a[inA + step] as T, b[inB + step] as T);
  return true;
}

function isIncreasing(ranks: readonly number[]): boolean {
  let last = -1;
  return ranks.every((rank) => rank < 0 || last < (last = rank));
}

/**
 * Marks the elements of a longest increasing subsequence, by patience sorting. Given each item's old index (-1
 * for a new item), the marked items kept their order, and the others are the fewest that must have moved.
 */
export function longestIncreasingSubsequence(ranks: readonly number[]): boolean[] {
  if (isIncreasing(ranks)) return ranks.map((rank) => rank >= 0);
  const rankAt = (index: number | undefined) => ranks[index ?? -1] ?? -1;
  const ends: number[] = [];
  const previous = ranks.map((rank, index) => {
    if (rank < 0) return undefined;
    const extendsLongest = ends.length === 0 || rank > rankAt(ends.at(-1));
    const length = extendsLongest ? ends.length : binarySearch(ends.length, (at) => rankAt(ends[at]) > rank);
    ends[length] = index;
    return ends[length - 1];
  });
  const kept = ranks.map(() => false);
  for (let index = ends.at(-1); index !== undefined; index = previous[index]) kept[index] = true;
  return kept;
}

/**
 * The union of several sequences, in the order of the first. An element that only a later sequence has is
 * inserted before its next already known neighbour, or else at the end.
 */
export function mergeSequences<T>(sequences: readonly Iterable<T>[]): T[] {
  return sequences.reduce<T[]>((merged, sequence) => {
    const known = new Set(merged);
    const runsBefore = new Map<T, T[]>();
    let run: T[] = [];
    for (const element of sequence) {
      if (!known.has(element)) run.push(element);
      else if (run.length > 0) {
        runsBefore.set(element, run);
        run = [];
      }
    }
    return merged.flatMap((element) => [...(runsBefore.get(element) ?? []), element]).concat(run);
  }, []);
}

/** Appends a value to the list under `key`, creating the list if needed. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
