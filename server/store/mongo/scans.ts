import type { Document } from 'mongodb';
import { providesOrder, type Conditions } from '../plan.ts';
import type { Row } from '../rows.ts';
import type { Scalar } from '../store.ts';
import type { Index } from '../tables.ts';
import { fieldOf } from './schema.ts';

/** MongoDB merge-sorts at most this many index ranges. With more, it sorts every matching row in memory. */
const maxMergedRanges = 200;

export interface Page {
  order: readonly string[];
  descending: boolean;
  after: readonly Scalar[];
}

/** Builds a filter. Values appear only under `$eq` or `$in`, so a value cannot inject a query operator. */
export function filterOf(conditions: Conditions): Document {
  return Object.fromEntries(
    Array.from(conditions, ([name, values]) => [
      fieldOf(name),
      values.length === 1 ? { $eq: values[0] } : { $in: values },
    ]),
  );
}

/**
 * Splits a query into filters that MongoDB can each answer by an ordered index scan, and gives their sort
 * order.
 */
export function scansOf(
  conditions: Conditions,
  index: Index,
  page: Page,
): { filters: Document[]; sort: Document } {
  const isOrdered = providesOrder(index, page.order);
  // Sort fields after a unique key are not in the index, and only break ties between ranges. MongoDB sorts
  // without them, one range per scan, and `merge` applies them.
  const sorted = isOrdered ? page.order.slice(0, index.order?.length) : page.order;
  const maxRanges = sorted.length < page.order.length ? 1 : maxMergedRanges;
  const parts = isOrdered ? split(conditions, index.by, maxRanges) : [conditions];
  return {
    filters: parts.flatMap((part) => keysetFilters(filterOf(part), page)),
    sort: Object.fromEntries(sorted.map((name) => [fieldOf(name), page.descending ? -1 : 1])),
  };
}

/**
 * Splits conditions, by halving the longest list of values, until each part covers at most `maxRanges` index
 * ranges.
 */
function split(conditions: Conditions, fields: readonly string[], maxRanges: number): Conditions[] {
  const lists = fields.map((field) => ({ field, values: conditions.get(field) ?? [] }));
  if (lists.reduce((ranges, { values }) => ranges * values.length, 1) <= maxRanges) return [conditions];
  const { field, values } = lists.reduce((a, b) => (b.values.length > a.values.length ? b : a));
  const middle = values.length >> 1;
  return [values.slice(0, middle), values.slice(middle)].flatMap((half) =>
    split(new Map(conditions).set(field, half), fields, maxRanges),
  );
}

/**
 * Keyset paging: the filters for the rows after a cursor. MongoDB cannot compare tuples, so (a, b) > (x, y)
 * becomes two filters: a > x, and a = x with b > y.
 */
function keysetFilters(filter: Document, { order, after, descending }: Page): Document[] {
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

/**
 * Merges the scans into one sorted list without duplicates. A row that is updated concurrently can be in two
 * scans.
 */
export function merge(scans: Row[][], { order, descending }: Page): Row[] {
  const distinct = new Map(scans.flat().map((row) => [row.id, row]));
  return [...distinct.values()].sort((a: Document, b: Document) => {
    const field = order.find((field) => a[field] !== b[field]);
    return field ? compare(a[field], b[field]) * (descending ? -1 : 1) : 0;
  });
}

/** Compares as MongoDB does: text by its UTF-8 bytes, which is not the order of JavaScript's `<`. */
function compare(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') return Buffer.compare(Buffer.from(a), Buffer.from(b));
  return Number(a) - Number(b);
}
