import { batchesOf } from '../model/paging.ts';
import type { LoggedRow, LoggedTable, LogRow } from '../store/rows.ts';
import type { Table, Where } from '../store/store.ts';
import type { Inspection } from './inspection.ts';

/** The log has no gaps and no change twice, and it agrees with the rows. */
export async function checkLog(at: Inspection): Promise<void> {
  const { store } = at;
  let position = 0;
  for await (const entries of batchesOf(store.log, {})) {
    for (const { id } of entries) {
      if (Number(id) !== position + 1)
        await at.report('log', { id }, `comes after ${position}, which leaves a gap`);
      position = Number(id);
    }
    await checkEntries(at, entries);
  }

  for (const table of ['settings', 'users', 'tokens', 'roles', 'schemas'] as const) {
    await checkLogged<LoggedRow>(at, table, store[table], () => ({ document: '', table }));
  }
  await checkLogged(at, 'documents', store.documents, (rows) => ({ document: rows.map(({ id }) => id) }));
  const ofDocuments = (rows: { document: string }[]) => ({ document: rows.map(({ document }) => document) });
  await checkLogged(at, 'revisions', store.revisions, ofDocuments);
  await checkLogged(at, 'assignments', store.assignments, ofDocuments);
  await checkLogged(at, 'comments', store.comments, ofDocuments);
}

/** An entry without its row is how the loss of a line's newest revision shows. */
async function checkEntries(at: Inspection, entries: readonly LogRow[]): Promise<void> {
  // A token's row is removed once it has expired.
  const lasting = entries.filter(({ table }) => table !== 'tokens');
  await Promise.all(lasting.map((entry) => at.needs('log', entry, { [entry.table]: [entry.subject] })));
  const ids = new Map(entries.map(({ change, id }) => [change, id]));
  const where = { change: [...ids.keys()] };
  for (const { id, change } of await at.store.log.find({
    where,
    order: ['change'],
    limit: 2 * entries.length,
  })) {
    const other = ids.get(change) ?? id;
    if (id < other) await at.report('log', { id: other }, `repeats ${id}`);
  }
}

/** A row that is no longer pending has an entry for each of its editions. `among` narrows the log by an index. */
async function checkLogged<R extends LoggedRow>(
  at: Inspection,
  name: LoggedTable,
  table: Table<R>,
  among: (rows: R[]) => Where<LogRow>,
): Promise<void> {
  for await (const rows of batchesOf(table, {})) {
    const counts = new Map<string, number>();
    for await (const entries of batchesOf(at.store.log, {
      ...among(rows),
      subject: rows.map(({ id }) => id),
    })) {
      for (const { subject } of entries) counts.set(subject, (counts.get(subject) ?? 0) + 1);
    }
    for (const row of rows) {
      // `initial` enters the log as part of its document.
      if (row.pending !== null || ('number' in row && row.number === 0)) continue;
      if ((counts.get(row.id) ?? 0) <= row.edition)
        await at.report(name, row, 'has a change that the log lacks');
    }
  }
}
