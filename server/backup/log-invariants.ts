import { batchesOf } from '../model/paging.ts';
import type { LoggedRow, LoggedTable, LogRow } from '../store/rows.ts';
import type { Table, Where } from '../store/store.ts';
import type { IntegrityChecker } from './integrity-checker.ts';

/** Checks that the log has no gaps, records no change twice, and agrees with the rows. */
export async function checkLog(checker: IntegrityChecker): Promise<void> {
  const { store } = checker;
  let position = 0;
  for await (const entries of batchesOf(store.log, {})) {
    for (const { id } of entries) {
      if (Number(id) !== position + 1)
        await checker.report('log', { id }, `comes after ${position}, which leaves a gap`);
      position = Number(id);
    }
    await checkEntries(checker, entries);
  }

  for (const table of ['settings', 'users', 'tokens', 'roles', 'schemas'] as const) {
    await checkLogged<LoggedRow>(checker, table, store[table], () => ({ document: '', table }));
  }
  await checkLogged(checker, 'documents', store.documents, (rows) => ({
    document: rows.map(({ id }) => id),
  }));
  const byDocument = (rows: { document: string }[]) => ({ document: rows.map(({ document }) => document) });
  await checkLogged(checker, 'revisions', store.revisions, byDocument);
  await checkLogged(checker, 'assignments', store.assignments, byDocument);
  await checkLogged(checker, 'comments', store.comments, byDocument);
}

/**
 * Checks that each log entry's row exists and that no change is logged twice. A lost newest revision leaves no gap
 * in its line, so only this check finds it.
 */
async function checkEntries(checker: IntegrityChecker, entries: readonly LogRow[]): Promise<void> {
  // Expired tokens are deleted, so their log entries may have no row.
  const withPermanentRows = entries.filter(({ table }) => table !== 'tokens');
  await Promise.all(
    withPermanentRows.map((entry) =>
      checker.checkForeignKeys('log', entry, { [entry.table]: [entry.subject] }),
    ),
  );
  const ids = new Map(entries.map(({ change, id }) => [change, id]));
  const where = { change: [...ids.keys()] };
  for (const { id, change } of await checker.store.log.find({
    where,
    order: ['change'],
    limit: 2 * entries.length,
  })) {
    const other = ids.get(change) ?? id;
    if (id < other) await checker.report('log', { id: other }, `repeats ${id}`);
  }
}

/**
 * Checks that each row whose outbox is empty has a log entry for every edition. `logFilter` gives a condition on
 * indexed columns that finds the entries of a batch of rows.
 */
async function checkLogged<R extends LoggedRow>(
  checker: IntegrityChecker,
  name: LoggedTable,
  table: Table<R>,
  logFilter: (rows: R[]) => Where<LogRow>,
): Promise<void> {
  for await (const rows of batchesOf(table, {})) {
    const counts = new Map<string, number>();
    for await (const entries of batchesOf(checker.store.log, {
      ...logFilter(rows),
      subject: rows.map(({ id }) => id),
    })) {
      for (const { subject } of entries) counts.set(subject, (counts.get(subject) ?? 0) + 1);
    }
    for (const row of rows) {
      // `initial` has no log entry of its own: its document's creation covers it.
      if (row.pending !== null || ('number' in row && row.number === 0)) continue;
      if ((counts.get(row.id) ?? 0) <= row.edition)
        await checker.report(name, row, 'has a change that the log lacks');
    }
  }
}
