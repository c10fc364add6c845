import { equal } from '../equal.ts';
import { isContainer, type Json } from '../value.ts';
import { Alignment, type Gap, type IndexedItem } from './alignment.ts';
import { type Identity, identityOf } from './identity.ts';
import type { Interner } from './interner.ts';
import { append, longestCommonSubsequence, longestIncreasingSubsequence } from './sequences.ts';
import { similarity, similarPairs } from './similarity.ts';

/** Comparing every removed item of a gap with every added one is quadratic, so larger gaps are skipped. */
const MAX_PAIRS = 400;
/** Comparisons allowed per item in the first and the second search for a common subsequence. */
const [QUICK_BUDGET, FULL_BUDGET] = [3, 100];
const MIN_SIMILARITY = 0.5;
/** The shortest array in which a shared unique string is evidence. In shorter ones, many are unique by chance. */
const MIN_ITEMS = 4;

/**
 * Works out which item of `before` became which item of `after`, in about linear time. It pairs by the strongest
 * evidence first: the same identity, equal items in the same order, equal items that moved, and then similar
 * items.
 */
export function align(
  before: Json[],
  after: Json[],
  identity: Identity | undefined,
  interner: Interner,
): Alignment {
  const alignment = new Alignment(before, after);
  const identityId = ({ value }: IndexedItem) => identityOf(value, identity, interner);

  if (identity) pairBy(alignment, identityId);

  pairInSequence(alignment, interner);
  pairBy(alignment, ({ value }) => interner.idOf(value));
  pairEdited(alignment, identity, interner);
  return identity ? alignment : (byPosition(alignment, interner) ?? alignment);
}

/** Pairs the unpaired items for which `keyOf` gives the same key, wherever they are in the arrays. */
function pairBy(alignment: Alignment, keyOf: (entry: IndexedItem) => number | undefined): void {
  const { removed, added } = alignment.unpaired();
  if (removed.length === 0 || added.length === 0) return;
  const candidates = new Map<number | undefined, number[]>();
  for (const entry of removed.reverse()) append(candidates, keyOf(entry), entry.index);
  candidates.delete(undefined);
  for (const entry of added) alignment.pair(candidates.get(keyOf(entry))?.pop() ?? -1, entry.index);
}

/**
 * Pairs equal items that kept their order (the longest common subsequence). A cheap search by deep equality
 * handles arrays with few edits. If it runs out of budget, the items are interned and searched again by id.
 */
function pairInSequence(alignment: Alignment, interner: Interner): void {
  const { before, after, origins, targets } = alignment;
  const [removed, added] = [unpairedIndexes(targets), unpairedIndexes(origins)];
  const search = (from: number[], to: number[], same: (a: number, b: number) => boolean, budget: number) =>
    longestCommonSubsequence(from, to, same, budget, (origin, target) => alignment.pair(origin, target));
  if (search(removed, added, (a, b) => equal(before[a], after[b]), QUICK_BUDGET)) return;

  const idsOf = (items: Json[], partners: number[]) =>
    items.map((item, index) => (partners[index] === -1 ? interner.idOf(item) : -1));
  const [oldIds, newIds] = [idsOf(before, targets), idsOf(after, origins)];
  // An item that only one array has cannot be in the subsequence, and would waste the budget.
  const [inBefore, inAfter] = [new Set(oldIds), new Set(newIds)];
  search(
    removed.filter((index) => inAfter.has(oldIds[index] ?? -1)),
    added.filter((index) => inBefore.has(newIds[index] ?? -1)),
    (a, b) => oldIds[a] === newIds[b],
    FULL_BUDGET,
  );
}

function unpairedIndexes(partners: number[]): number[] {
  // An array that grows by `push` leaves twice its size as garbage.
  const indexes = new Array<number>(partners.reduce((count, partner) => count + Number(partner === -1), 0));
  let count = 0;
  partners.forEach((partner, index) => {
    if (partner === -1) indexes[count++] = index;
  });
  return indexes;
}

/** Pairs items that were edited: first by similarity, then by having the same position within a gap. */
function pairEdited(alignment: Alignment, identity: Identity | undefined, interner: Interner): void {
  const hasIdentity = ({ value }: IndexedItem) => identityOf(value, identity, interner) !== undefined;
  const score = (removed: IndexedItem, added: IndexedItem) =>
    similarity(removed.value, added.value, interner);
  const mayPair = (removed: IndexedItem, added: IndexedItem) => {
    if (!identity || !hasIdentity(removed) || !hasIdentity(added)) return true;
    const rest = ({ value }: IndexedItem) =>
      new Map([...(value instanceof Map ? value : []), ...identity.keys.map((key) => [key, null] as const)]);
    return !identity.isId && similarity(rest(removed), rest(added), interner) > MIN_SIMILARITY;
  };
  const pairBest = (candidates: { removed: IndexedItem; added: IndexedItem }[], minScore: number) => {
    candidates
      .filter(({ removed, added }) => mayPair(removed, added))
      .map(({ removed, added }) => ({
        from: removed.index,
        to: added.index,
        score: score(removed, added),
      }))
      .filter((candidate) => candidate.score > 0 && candidate.score >= minScore)
      .sort((a, b) => b.score - a.score || Math.abs(a.from - a.to) - Math.abs(b.from - b.to))
      .forEach(({ from, to }) => alignment.pair(from, to));
  };
  const everyPair = ({ removed, added }: Gap) =>
    removed.length * added.length > MAX_PAIRS
      ? []
      : removed.flatMap((oldItem) => added.map((newItem) => ({ removed: oldItem, added: newItem })));

  if (!identity) {
    const trustsText = alignment.before.length >= MIN_ITEMS;
    const found = similarPairs(alignment, interner);
    pairBest(
      found.filter(
        ({ removed, added, sharesText }) =>
          (trustsText && sharesText) || score(removed, added) >= MIN_SIMILARITY,
      ),
      0,
    );
  }
  for (const gap of alignment.gaps()) pairBest(everyPair(gap), MIN_SIMILARITY);
  for (const gap of alignment.gaps()) {
    const isOneForOne = gap.removed.length === gap.added.length;
    if (!isOneForOne) pairBest(everyPair(gap), 0);
    gap.removed.forEach((removed, at) => {
      const added = gap.added[at];
      if (!added || !mayPair(removed, added)) return;
      if (isOneForOne || !(isContainer(removed.value) || isContainer(added.value)))
        alignment.pair(removed.index, added.index);
    });
  }
}

/**
 * An alternative alignment that pairs items index by index, or undefined if that would be worse.
 *
 * In an array with repeated items, such as one label for each word of a sentence, equal items match by chance
 * and make plain edits look like moves. Such an array is aligned by index whenever that needs no more changes.
 */
function byPosition(
  { before, after, origins, targets }: Alignment,
  interner: Interner,
): Alignment | undefined {
  if (before.length !== after.length || origins.every((origin, index) => origin === index)) return undefined;
  const stayed = longestIncreasingSubsequence(origins);
  const changes =
    targets.filter((target) => target < 0).length +
    after.filter((item, index) => !stayed[index] || !equal(item, before[origins[index] ?? -1])).length;
  if (after.filter((item, index) => !equal(item, before[index])).length > changes) return undefined;
  const repeats = (items: Json[]) => new Set(items.map((item) => interner.idOf(item))).size < items.length;
  if (!repeats(before) && !repeats(after)) return undefined;
  const alignment = new Alignment(before, after);
  before.forEach((_, index) => alignment.pair(index, index));
  return alignment;
}
