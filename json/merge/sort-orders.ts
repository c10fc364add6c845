import { compareNumbers } from '../equal.ts';
import { type Json, JsonNumber } from '../value.ts';

/** What an item is sorted by: itself, or one of its members. */
export type Label = string | JsonNumber;

/** A way in which people sort an array's items or an object's keys. */
export interface SortOrder {
  labelOf: (item: Json | undefined) => Label | undefined;
  compare: (a: Label, b: Label) => number;
}

/** An order is told from at most this many pairs of neighbours in each list, and this many members of an item. */
const [MAX_PAIRS, MAX_MEMBERS] = [2000, 8];
/** A list is nearly sorted if no more than this share of its neighbours are out of order. A shuffled one has half. */
const MAX_DISORDER = 0.3;
/** Few lists are sorted in reverse, so it takes this many more falling neighbours than rising ones to believe it. */
const MIN_FALLING = 5;

const byCodeUnit = (a: string, b: string) => (a < b ? -1 : Number(a > b));
const after = (change: (text: string) => string) => (a: string, b: string) =>
  byCodeUnit(change(a), change(b));
let dictionary: Intl.Collator | undefined;

/** The orders of text. Where several fit equally well, the first wins. */
const TEXT_ORDERS = [
  after((text) => text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0'))),
  after((text) => text.toLowerCase()),
  byCodeUnit,
  (a: string, b: string) => (dictionary ??= new Intl.Collator('en')).compare(a, b),
];

const asLabel = (value: Json | undefined) =>
  typeof value === 'string' || value instanceof JsonNumber ? value : undefined;

/**
 * The order that the lists follow best, or undefined if they are not even nearly sorted. `keys` names the members
 * to try first.
 */
export function findSortOrder(
  lists: Json[][],
  sample: Json | undefined,
  keys: readonly string[] = [],
): SortOrder | undefined {
  let best: { order: SortOrder; score: number } | undefined;
  for (const labelOf of labelsOf(sample, keys)) {
    const pairs = lists.flatMap((items) => neighboursIn(items, labelOf));
    for (const compareText of typeof labelOf(sample) === 'string' ? TEXT_ORDERS : [byCodeUnit]) {
      const compare = (a: Label, b: Label) => {
        if (typeof a === 'string') return typeof b === 'string' ? compareText(a, b) : 1;
        return typeof b === 'string' ? -1 : compareNumbers(a, b);
      };
      const signs = pairs.map(([a, b]) => compare(a, b));
      const [rising, falling] = [
        signs.filter((sign) => sign < 0).length,
        signs.filter((sign) => sign > 0).length,
      ];
      const score = Math.abs(rising - falling);
      if (Math.min(rising, falling) > MAX_DISORDER * (rising + falling) || score <= (best?.score ?? 0))
        continue;
      if (falling > rising && score < MIN_FALLING) continue;
      best = { score, order: { labelOf, compare: rising > falling ? compare : (a, b) => compare(b, a) } };
    }
  }
  return best?.order;
}

function labelsOf(sample: Json | undefined, keys: readonly string[]): SortOrder['labelOf'][] {
  if (Array.isArray(sample)) return [(item) => (Array.isArray(item) ? asLabel(item[0]) : undefined)];
  if (!(sample instanceof Map)) return [asLabel];
  return [...new Set([...keys, ...sample.keys()])]
    .filter((key) => asLabel(sample.get(key)) !== undefined)
    .slice(0, MAX_MEMBERS)
    .map((key) => (item) => (item instanceof Map ? asLabel(item.get(key)) : undefined));
}

function neighboursIn(items: Json[], labelOf: SortOrder['labelOf']): [Label, Label][] {
  const pairs: [Label, Label][] = [];
  for (let at = 1; at < items.length; at += Math.ceil(items.length / MAX_PAIRS)) {
    const [a, b] = [labelOf(items[at - 1]), labelOf(items[at])];
    if (a !== undefined && b !== undefined) pairs.push([a, b]);
  }
  return pairs;
}
