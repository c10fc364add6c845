import type { LoggedRow, LoggedTable, Rows } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';

/** A row with changes that may not be in the log yet. */
export interface Pending {
  table: LoggedTable;
  row: Rows[LoggedTable];
}

const tables: readonly LoggedTable[] = [
  'settings',
  'users',
  'tokens',
  'roles',
  'schemas',
  'documents',
  'revisions',
  'assignments',
  'comments',
];
const batchSize = 500;

/** The oldest rows that were pending by the time `start`, and whether more may lie beyond them. */
export async function readPending(store: Store, start: number): Promise<{ due: Pending[]; isCut: boolean }> {
  const batches = await Promise.all(
    tables.map(async (table) => (await store.pending(table, batchSize)).map((row) => ({ table, row }))),
  );
  // The tables are not read at one instant. Leaving out what began after the reading did, and what lies beyond
  // a full batch, keeps a revision from entering the log before its document.
  const [end] = batches.flatMap((batch) => batch[batchSize - 1]?.row.pending ?? []).sort();
  const isDue = ({ changes: [oldest] }: LoggedRow) =>
    !oldest || (oldest.time <= start && (end === undefined || oldest.id <= end));
  const due = batches.flat().filter(({ row }) => isDue(row));
  return { due, isCut: end !== undefined && due.length > 0 };
}

/** Clears the marks. A row that has changed again keeps its own. */
export async function settle(store: Store, done: readonly Pending[]): Promise<void> {
  const rowsOf = (table: LoggedTable) => done.filter((one) => one.table === table).map(({ row }) => row);
  await Promise.all(tables.map((table) => store.settle(table, rowsOf(table))));
}
