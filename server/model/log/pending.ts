import type { LoggedRow, LoggedTable, Rows } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';

/** A row with changes that may not be in the log yet. */
export interface PendingRow {
  table: LoggedTable;
  row: Rows[LoggedTable];
}

const tables: readonly LoggedTable[] = [
  'settings',
  'users',
  'tokens',
  'invitations',
  'roles',
  'schemas',
  'documents',
  'revisions',
  'assignments',
  'comments',
  'releases',
  'webhooks',
];
const batchSize = 500;

/** Reads a batch of the oldest rows that were pending at the time `start`, and says whether more may remain. */
export async function readPending(
  store: Store,
  start: number,
): Promise<{ due: PendingRow[]; hasMore: boolean }> {
  const batches = await Promise.all(
    tables.map(async (table) => (await store.pending(table, batchSize)).map((row) => ({ table, row }))),
  );
  // The tables are not read at one instant, so a revision could be seen without its document. To keep the log in causal
  // order, leave out changes made after `start`, and those newer than the last row of any full batch.
  const [end] = batches.flatMap((batch) => batch[batchSize - 1]?.row.pending ?? []).sort();
  const isDue = ({ changes: [oldest] }: LoggedRow) =>
    !oldest || (oldest.time <= start && (end === undefined || oldest.id <= end));
  const due = batches.flat().filter(({ row }) => isDue(row));
  return { due, hasMore: end !== undefined && due.length > 0 };
}

/** Clears the rows' pending marks. A row that was updated again in the meantime stays pending. */
export async function clearPending(store: Store, done: readonly PendingRow[]): Promise<void> {
  const rowsOf = (table: LoggedTable) => done.filter((one) => one.table === table).map(({ row }) => row);
  await Promise.all(tables.map((table) => store.clearPending(table, rowsOf(table))));
}
