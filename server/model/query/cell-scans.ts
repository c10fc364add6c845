import type { CellRow } from '../../store/rows.ts';
import type { Column, Table } from '../../store/store.ts';
import { readInSteps, type Scan, scanOfRows, unionOf } from '../paging.ts';
import { cellId } from './cells.ts';
import { absentLast, compareText, typeTags } from './keys.ts';
import type { Entry } from './matching.ts';
import { includes, intersection, only, presentKeys, type Range } from './ranges.ts';

/** The cells of one column whose keys are in the ranges. */
export interface CellFilter {
  column: string;
  ranges: readonly Range[];
}

type Cells = Table<CellRow>;
type Keyed = Required<Entry>;

const [firstStep, maxStep] = [100, 400];
/** A filter that keeps more documents than this is only ever used to test them, which bounds memory. */
const maxCandidates = 2000;

const entryOf = ({ document: id, name, sortKey, key }: CellRow): Keyed => ({ id, name, sortKey, key });

/** A scan in an order that begins with `key`. */
export const rangeScan = (cells: Cells, column: string, range: Range): Scan<Keyed> => ({
  async read({ order = [], descending, after, limit }) {
    const key = String(after?.[0]);
    const isInside =
      after && (descending ? compareText(key, range.to) < 0 : compareText(key, range.from) >= 0);
    const edge = descending ? [range.to] : order.map((field) => (field === 'key' ? range.from : ''));
    const rows = await cells.find({
      where: { column },
      order: order.map((field): Column<CellRow> => (field === 'id' ? 'document' : field)),
      descending,
      after: isInside ? after : edge,
      limit,
    });
    return rows.filter((row) => includes([range], row.key)).map(entryOf);
  },
});

/** A scan of the documents that have one key, by name or by age. */
export const keyScan = (cells: Cells, column: string, key: string): Scan<Entry> => ({
  async read({ order = [], after, ...rest }) {
    const query = { ...rest, order: ['key' as const, ...order], after: after && [key, ...after] };
    const rows = await rangeScan(cells, column, only(key)).read(query);
    return rows.map(({ id, name, sortKey }) => ({ id, name, sortKey }));
  },
});

/** The documents without a value, under the key that they are to be sorted by. */
const absentScan = (cells: Cells, column: string, key: string): Scan<Keyed> => ({
  async read({ descending, after, limit }) {
    const side = after ? compareText(String(after[0]), key) * (descending ? -1 : 1) : -1;
    if (side > 0) return [];
    const query = {
      order: ['id'],
      descending,
      after: side === 0 ? after?.slice(1) : undefined,
      limit,
    } as const;
    return (await keyScan(cells, column, typeTags.absent).read(query)).map((row) => ({ ...row, key }));
  },
});

/** A scan in the order of a column's values. Absent ones come last in a list of this direction. */
export const valueScan = (cells: Cells, { column, ranges }: CellFilter, descending: boolean): Scan<Entry> =>
  unionOf([
    ...intersection(ranges, [presentKeys]).map((range) => rangeScan(cells, column, range)),
    ...(includes(ranges, typeTags.absent) ? [absentScan(cells, column, absentLast(descending))] : []),
  ]);

const cellsFor = (cells: Cells, column: string, entries: readonly Entry[]) =>
  cells.find({ where: { id: entries.map(({ id }) => cellId(id, column)) }, limit: entries.length });

/** The entries with their keys in a column. */
export async function withKeys(cells: Cells, column: string, entries: readonly Entry[], descending: boolean) {
  return (await cellsFor(cells, column, entries))
    .map(entryOf)
    .map((entry) => (entry.key === typeTags.absent ? { ...entry, key: absentLast(descending) } : entry));
}

async function passing(cells: Cells, entries: readonly Entry[], filters: readonly CellFilter[]) {
  let rest = entries;
  for (const { column, ranges } of filters) {
    const found = await cellsFor(cells, column, rest);
    const kept = new Set(found.filter(({ key }) => includes(ranges, key)).map(({ document }) => document));
    rest = rest.filter(({ id }) => kept.has(id));
  }
  return rest;
}

/** Reads a step further in each filter at every call, and gives all documents of the first one that runs out. */
function candidateCollector(cells: Cells, filters: readonly CellFilter[]) {
  const readers = filters.map(({ column, ranges }) => {
    const scan = unionOf(ranges.map((range) => rangeScan(cells, column, range)));
    // A document that is saved meanwhile can come twice.
    return { scan, found: new Map<string, Entry>(), after: undefined as string[] | undefined };
  });
  return async (limit: number): Promise<Entry[] | undefined> => {
    for (const reader of readers.filter(({ found }) => found.size < maxCandidates)) {
      const rows = await reader.scan.read({ order: ['key', 'id'], after: reader.after, limit });
      for (const { key, ...entry } of rows) {
        reader.found.set(entry.id, entry);
        reader.after = [key, entry.id];
      }
      if (rows.length < limit) return [...reader.found.values()];
    }
    return undefined;
  };
}

/**
 * Keeps the rows of an ordered scan that pass the filters. Walking the scan is quick where many pass, and collecting a
 * filter's documents where few do. Which it is cannot be known beforehand, so both advance in turn until one is done.
 * `complete` adds to collected documents what they are ordered by.
 */
export function narrowedScan(
  cells: Cells,
  ordered: Scan<Entry>,
  filters: readonly CellFilter[],
  complete: (entries: Entry[]) => Entry[] | Promise<Entry[]> = (entries) => entries,
): Scan<Entry> {
  const collect = candidateCollector(cells, filters);
  let collected: Scan<Entry> | undefined;
  const quickest: Scan<Entry> = {
    async read(query) {
      const candidates = collected ? undefined : await collect(query.limit);
      if (candidates) collected = scanOfRows(await complete(candidates));
      return (collected ?? ordered).read(query);
    },
  };
  return {
    async read(query) {
      const found: Entry[] = [];
      for await (const rows of readInSteps(quickest, { ...query, limit: firstStep }, maxStep))
        if (found.push(...(await passing(cells, rows, filters))) >= query.limit) break;
      return found.slice(0, query.limit);
    },
  };
}
