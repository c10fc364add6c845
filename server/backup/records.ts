import type { Row, Rows } from '../store/rows.ts';
import type { Store, Table, Tables } from '../store/store.ts';
import { tables } from '../store/tables.ts';

/** Every table that is neither derived nor the marks. Each must have a shape in `record-shapes.ts` to compile. */
export type ArchivedTable = Exclude<keyof Rows, DerivedTable | 'marks'>;

type DerivedTable = (typeof derivedTables)[number];

/** The projections, other than the search index. A restore rebuilds them. */
export const derivedTables = ['progress', 'tasks', 'cells', 'published'] as const satisfies (keyof Rows)[];

const leftOut: string[] = [...derivedTables, 'marks'];

/** In the order of their declarations. */
export const archivedTables = Object.keys(tables).filter(
  (name) => !leftOut.includes(name),
) as ArchivedTable[];

/** One row in an archive. */
export interface ArchiveRecord {
  table: ArchivedTable;
  row: Row;
  content?: string;
  /** Set if the row changed during the backup. This record then supersedes any earlier record of the same row. */
  amends?: true;
}

/** Looks a table up by name, typed loosely enough for code that treats all tables alike. */
export const tableOf = (store: Store, name: keyof Tables): Table<Row> => store[name];

const maxBatchCharacters = 4_000_000;

/**
 * Splits rows into batches whose contents fit in memory together. A row with no recorded size, such as a schema
 * version, is assumed to be large and ends its batch.
 */
export function* batchesBySize<R extends Row>(rows: readonly R[]): Generator<R[]> {
  let [batch, remaining]: [R[], number] = [[], maxBatchCharacters];
  for (const row of rows) {
    batch.push(row);
    remaining -= 'size' in row ? Number(row.size) : maxBatchCharacters;
    if (remaining > 0) continue;
    yield batch;
    [batch, remaining] = [[], maxBatchCharacters];
  }
  if (batch.length > 0) yield batch;
}

/** An expected failure of a backup or a restore, with a message for the operator. */
export class BackupError extends Error {}
