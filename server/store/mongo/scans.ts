import type { Document } from 'mongodb';
import { yields, type Conditions } from '../plan.ts';
import type { Scalar } from '../store.ts';
import type { Index } from '../tables.ts';
import { fieldOf } from './schema.ts';

/** MongoDB merges at most this many ranges of an index in order. Past that it sorts all that matches. */
const mergeableRanges = 200;

export interface Page {
  order: readonly string[];
  descending: boolean;
  after: readonly Scalar[];
}

/** Values only ever stand under `$eq` or `$in`, where none can act as an operator. */
export function filterOf(conditions: Conditions): Document {
  return Object.fromEntries(
    Array.from(conditions, ([name, values]) => [
      fieldOf(name),
      values.length === 1 ? { $eq: values[0] } : { $in: values },
    ]),
  );
}

/** Splits a query into filters that MongoDB can each read from the index in order, and gives that order. */
export function scansOf(
  conditions: Conditions,
  index: Index,
  page: Page,
): { filters: Document[]; sort: Document } {
  const isOrdered = yields(index, page.order);
  // Fields past a unique key are not in the index. They only break ties between its ranges.
  const sorted = isOrdered ? page.order.slice(0, index.order?.length) : page.order;
  const room = sorted.length < page.order.length ? 1 : mergeableRanges;
  const parts = isOrdered ? split(conditions, index.by, room) : [conditions];
  return {
    filters: parts.flatMap((part) => past(filterOf(part), page)),
    sort: Object.fromEntries(sorted.map((name) => [fieldOf(name), page.descending ? -1 : 1])),
  };
}

/** Halves the longest list until no part has more combinations of the fields' values than there is room for. */
function split(conditions: Conditions, fields: readonly string[], room: number): Conditions[] {
  const lists = fields.map((field) => ({ field, values: conditions.get(field) ?? [] }));
  if (lists.reduce((ranges, { values }) => ranges * values.length, 1) <= room) return [conditions];
  const { field, values } = lists.reduce((a, b) => (b.values.length > a.values.length ? b : a));
  const middle = values.length >> 1;
  return [values.slice(0, middle), values.slice(middle)].flatMap((half) =>
    split(new Map(conditions).set(field, half), fields, room),
  );
}

/** MongoDB cannot compare tuples, so (a, b) > (x, y) becomes two ranges: a > x, and a = x with b > y. */
function past(filter: Document, { order, after, descending }: Page): Document[] {
  if (after.length === 0) return [filter];
  const bounds = order
    .slice(0, after.length)
    .map((name, position) => [fieldOf(name), after[position]] as const);
  return bounds.map(([field, value], position) => ({
    ...filter,
    $and: [
      ...bounds.slice(0, position).map(([field, value]) => ({ [field]: { $eq: value } })),
      { [field]: { [descending ? '$lt' : '$gt']: value } },
    ],
  }));
}

/** Puts the scans' rows into one order. A row that was updated meanwhile can be in two of them. */
export function merge(scans: Document[][], { order, descending }: Page): Document[] {
  const fields = order.map(fieldOf);
  const distinct = new Map(scans.flat().map((row) => [row._id as unknown, row]));
  return [...distinct.values()].sort((a, b) => {
    const field = fields.find((field) => a[field] !== b[field]);
    return field ? compare(a[field], b[field]) * (descending ? -1 : 1) : 0;
  });
}

/** Text sorts by code point, which is the order of its UTF-8 and not that of JavaScript's `<`. */
function compare(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') return Buffer.compare(Buffer.from(a), Buffer.from(b));
  return Number(a) - Number(b);
}
