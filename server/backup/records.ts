import type { Row, Rows } from '../store/rows.ts';
import type { Store, Table, Tables } from '../store/store.ts';

/** Every table that cannot be derived from the others. */
export const archivedTables = [
  'settings',
  'users',
  'tokens',
  'roles',
  'schemas',
  'versions',
  'documents',
  'revisions',
  'assignments',
  'comments',
  'aliases',
  'log',
] as const satisfies (keyof Rows)[];

export type ArchivedTable = (typeof archivedTables)[number];

/** One row in an archive. */
export interface ArchiveRecord {
  table: ArchivedTable;
  row: Row;
  content?: string;
  /** The row changed while the backup ran. This record takes the place of any earlier one for it. */
  amends?: true;
}

/** For work that treats all tables alike. */
export const tableOf = (store: Store, name: keyof Tables): Table<Row> => store[name];

const characters = 4_000_000;

/** Cuts rows into portions whose contents fit in memory together. A version has no size, and goes alone. */
export function* portionsOf<R extends Row>(rows: readonly R[]): Generator<R[]> {
  let [portion, room]: [R[], number] = [[], characters];
  for (const row of rows) {
    portion.push(row);
    room -= 'size' in row ? Number(row.size) : characters;
    if (room > 0) continue;
    yield portion;
    [portion, room] = [[], characters];
  }
  if (portion.length > 0) yield portion;
}

/** A backup or a restore cannot be made. The message names the cause. */
export class BackupFailure extends Error {}
