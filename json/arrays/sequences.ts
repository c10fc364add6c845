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
  // `ends[n]` ends the best subsequence of n + 1 elements so far, and `previous` leads back through it.
  const [ends, previous] = [new Int32Array(ranks.length), new Int32Array(ranks.length)];
  let longest = 0;
  ranks.forEach((rank, index) => {
    if (rank < 0) return;
    const extendsLongest = rank > rankAt(ends[longest - 1]);
    const length = extendsLongest ? longest : binarySearch(longest, (at) => rankAt(ends[at]) > rank);
    ends[length] = index;
    previous[index] = ends[length - 1] ?? -1;
    longest = Math.max(longest, length + 1);
  });
  const kept = ranks.map(() => false);
  for (let index = ends[longest - 1] ?? -1; index >= 0; index = previous[index] ?? -1) kept[index] = true;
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

/** Like `filter`, which leaves twice its result's size as garbage. Gives `items` itself if all of them pass. */
export function keepOnly<T>(items: T[], passes: (item: T) => boolean): T[] {
  if (items.every(passes)) return items;
  const kept = items.slice();
  let count = 0;
  for (const item of items) if (passes(item)) kept[count++] = item;
  kept.length = count;
  return kept;
}

/** Appends a value to the list under `key`, creating the list if needed. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
