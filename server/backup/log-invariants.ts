import { isDerived } from '../model/log/derived-entries.ts';
import { documentIdOf } from '../model/log/entries.ts';
import { batchesOf } from '../model/paging.ts';
import type { LoggedRow, LoggedTable, LogRow, Rows } from '../store/rows.ts';
import type { Store } from '../store/store.ts';
import { pending, type TableDefinition, tables } from '../store/tables.ts';
import type { IntegrityChecker } from './integrity-checker.ts';

const loggedTables = Object.entries<TableDefinition>(tables).flatMap(([name, { indexes }]) =>
  indexes.includes(pending) ? (name as LoggedTable) : [],
);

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

  for (const table of loggedTables) await checkLogged(checker, table);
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
 * Leaves out the rows that were written once, and are logged under their own id, as a save is. That takes one look-up each,
 * whereas counting a row's entries reads all those of its document.
 */
async function withoutLoggedOnce<R extends LoggedRow>({ log }: Store, rows: readonly R[]): Promise<R[]> {
  const change = rows.map(({ id }) => id);
  const entries = await log.find({ where: { change }, order: ['change'], limit: change.length });
  const logged = new Set(
    entries.filter((entry) => entry.subject === entry.change).map(({ subject }) => subject),
  );
  return rows.filter(({ id, edition }) => edition > 0 || !logged.has(id));
}

/** Checks that each row whose outbox is empty has a log entry for every edition. */
async function checkLogged(checker: IntegrityChecker, name: LoggedTable): Promise<void> {
  for await (const batch of batchesOf<Rows[LoggedTable]>(checker.store[name], {})) {
    // `initial` has no log entry of its own: its document's creation covers it.
    const settled = batch.filter((row) => row.pending === null && !('number' in row && row.number === 0));
    const rows = await withoutLoggedOnce(checker.store, settled);
    const counts = new Map<string, number>();
    // The log has an index on `document`, and none on `subject`.
    for await (const entries of batchesOf(checker.store.log, {
      document: rows.map((row) => documentIdOf(name, row)),
      subject: rows.map(({ id }) => id),
    })) {
      for (const { subject } of entries.filter((entry) => !isDerived(entry)))
        counts.set(subject, (counts.get(subject) ?? 0) + 1);
    }
    for (const row of rows) {
      if ((counts.get(row.id) ?? 0) <= row.edition)
        await checker.report(name, row, 'has a change that the log lacks');
    }
  }
}
