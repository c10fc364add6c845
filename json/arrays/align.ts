import { equal } from '../equal.ts';
import { isContainer, type Json } from '../value.ts';
import { Alignment, type Entry, type Gap } from './alignment.ts';
import { labelOf, type Identity } from './identity.ts';
import { likeness, lookalikes } from './likeness.ts';
import { append, commonSubsequence, inOrder } from './sequences.ts';
import type { Serials } from './serials.ts';

/** Within a gap every old item is compared with every new one, up to this many pairs. */
const MAX_PAIRS = 400;
const [QUICK_EFFORT, FULL_EFFORT] = [3, 100];
const ALIKE = 0.5;
/** In a shorter array, many a value is unique by chance. */
const ENOUGH_ITEMS = 4;

/** Pairs the items of two arrays, from the surest evidence to the weakest, in about linear time. */
export function align(
  before: Json[],
  after: Json[],
  identity: Identity | undefined,
  serials: Serials,
): Alignment {
  const alignment = new Alignment(before, after);
  const label = ({ value }: Entry) => labelOf(value, identity?.key, serials);

  if (identity) pairBy(alignment, label);

  pairInSequence(alignment, serials);
  pairBy(alignment, ({ value }) => serials.of(value));
  pairEdited(alignment, identity, serials);
  return identity ? alignment : (byPosition(alignment, serials) ?? alignment);
}

/** Pairs items that have the same mark, wherever they are. */
function pairBy(alignment: Alignment, markOf: (entry: Entry) => number | undefined): void {
  const { gone, come } = alignment.unpaired();
  if (gone.length === 0 || come.length === 0) return;
  const waiting = new Map<number | undefined, number[]>();
  for (const entry of gone.reverse()) append(waiting, markOf(entry), entry.index);
  waiting.delete(undefined);
  for (const entry of come) alignment.pair(waiting.get(markOf(entry))?.pop() ?? -1, entry.index);
}

/** Pairs equal items that kept their order. A few edits are found at once; many are worth numbering the items. */
function pairInSequence(alignment: Alignment, serials: Serials): void {
  const { gone, come } = alignment.unpaired();
  const searchHard = () => {
    const numbered = (entries: Entry[]) =>
      entries.map(({ index, value }) => ({ index, serial: serials.of(value) }));
    const [a, b] = [numbered(gone), numbered(come)];
    // Items that only one side has cannot be common, and would use up the effort.
    const [inA, inB] = [a, b].map((entries) => new Set(entries.map(({ serial }) => serial)));
    const shared = (entries: typeof a) =>
      entries.filter(({ serial }) => inA?.has(serial) && inB?.has(serial));
    return commonSubsequence(shared(a), shared(b), (x, y) => x.serial === y.serial, FULL_EFFORT);
  };
  const pairs =
    commonSubsequence(gone, come, (x, y) => equal(x.value, y.value), QUICK_EFFORT) ?? searchHard();
  for (const [old, fresh] of pairs ?? []) alignment.pair(old.index, fresh.index);
}

/** Pairs items that were edited: first those that are alike, then those that took another's place. */
function pairEdited(alignment: Alignment, identity: Identity | undefined, serials: Serials): void {
  const isLabelled = ({ value }: Entry) => labelOf(value, identity?.key, serials) !== undefined;
  const score = (gone: Entry, come: Entry) => likeness(gone.value, come.value, serials);
  const mayPair = (gone: Entry, come: Entry) => {
    if (!identity || !isLabelled(gone) || !isLabelled(come)) return true;
    const rest = ({ value }: Entry) => new Map(value instanceof Map ? value : []).set(identity.key, null);
    return !identity.isId && likeness(rest(gone), rest(come), serials) > ALIKE;
  };
  const pairBest = (candidates: { gone: Entry; come: Entry }[], least: number) => {
    candidates
      .filter(({ gone, come }) => mayPair(gone, come))
      .map(({ gone, come }) => ({ from: gone.index, to: come.index, score: score(gone, come) }))
      .filter((candidate) => candidate.score > 0 && candidate.score >= least)
      .sort((a, b) => b.score - a.score || Math.abs(a.from - a.to) - Math.abs(b.from - b.to))
      .forEach(({ from, to }) => alignment.pair(from, to));
  };
  const everyPair = ({ gone, come }: Gap) =>
    gone.length * come.length > MAX_PAIRS
      ? []
      : gone.flatMap((old) => come.map((fresh) => ({ gone: old, come: fresh })));

  if (!identity) {
    const trustsText = alignment.before.length >= ENOUGH_ITEMS;
    const found = lookalikes(alignment, serials);
    pairBest(
      found.filter(({ gone, come, sharesText }) => (trustsText && sharesText) || score(gone, come) >= ALIKE),
      0,
    );
  }
  for (const gap of alignment.gaps()) pairBest(everyPair(gap), ALIKE);
  for (const gap of alignment.gaps()) {
    const isOneForOne = gap.gone.length === gap.come.length;
    if (!isOneForOne) pairBest(everyPair(gap), 0);
    gap.gone.forEach((gone, at) => {
      const come = gap.come[at];
      if (!come || !mayPair(gone, come)) return;
      if (isOneForOne || !(isContainer(gone.value) || isContainer(come.value)))
        alignment.pair(gone.index, come.index);
    });
  }
}

/**
 * Where items repeat, as with one label a word, chance makes edits look like shifts and moves.
 * Such an array is read place by place whenever that takes no more changes.
 */
function byPosition({ before, after, origins, targets }: Alignment, serials: Serials): Alignment | undefined {
  if (before.length !== after.length || origins.every((origin, index) => origin === index)) return undefined;
  const stayed = inOrder(origins);
  const changes =
    targets.filter((target) => target < 0).length +
    after.filter((item, index) => !stayed[index] || !equal(item, before[origins[index] ?? -1])).length;
  if (after.filter((item, index) => !equal(item, before[index])).length > changes) return undefined;
  const repeats = (items: Json[]) => new Set(items.map((item) => serials.of(item))).size < items.length;
  if (!repeats(before) && !repeats(after)) return undefined;
  const alignment = new Alignment(before, after);
  before.forEach((_, index) => alignment.pair(index, index));
  return alignment;
}
