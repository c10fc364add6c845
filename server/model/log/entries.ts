import type { Change, LoggedTable, LogRow, Rows } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';

/** A log entry that has no position yet. */
export type NewLogEntry = Omit<LogRow, 'id'>;

export const idAtPosition = (position: number): string => String(position).padStart(16, '0');

/** The position of the log's last entry, or 0. */
export async function lastPosition(store: Store): Promise<number> {
  const [last] = await store.log.find({ descending: true, limit: 1 });
  return Number(last?.id ?? 0);
}

const administrativeTables = new Set<LoggedTable>([
  'settings',
  'users',
  'tokens',
  'invitations',
  'roles',
  'schemas',
  'assignments',
  'webhooks',
]);

/** The id of the document that the row is or belongs to, or else empty. */
export const documentIdOf = (table: LoggedTable, row: Rows[LoggedTable]): string =>
  table === 'documents' ? row.id : 'document' in row ? row.document : '';

export function entryFor(table: LoggedTable, row: Rows[LoggedTable], change: Change): NewLogEntry {
  const { id, action, actor, time, fields = [] } = change;
  return {
    change: id,
    action,
    actor,
    time,
    fields,
    table,
    subject: row.id,
    schema: table === 'schemas' ? row.id : 'schema' in row ? (row.schema ?? '') : '',
    document: documentIdOf(table, row),
    line: 'line' in row ? row.line : '',
    administrative:
      administrativeTables.has(table) || action === 'purged' || fields.includes('withdrawnRoles'),
  };
}

/**
 * Appends the entries that are not in the log yet, so repeating it is safe. Returns a position at or past the last
 * of them. `revise` can adapt an entry to the log, and runs again if the log grows before the entry is in it.
 */
export async function appendOnce(
  store: Store,
  entries: readonly NewLogEntry[],
  revise?: (entry: NewLogEntry) => Promise<NewLogEntry>,
): Promise<number> {
  const change = entries.map((entry) => entry.change);
  for (;;) {
    // Read the last position before looking for duplicates. An entry logged in between then makes the append fail, and
    // it is retried.
    const position = await lastPosition(store);
    const logged = await store.log.find({ where: { change }, order: ['change'], limit: change.length });
    const known = new Set(logged.map((entry) => entry.change));
    const unlogged = entries.filter((entry) => !known.has(entry.change));
    if (unlogged.length === 0) return logged.reduce((last, { id }) => Math.max(last, Number(id)), position);
    const revised = revise ? await Promise.all(unlogged.map(revise)) : unlogged;
    const numbered = revised.map((entry, index) => ({ ...entry, id: idAtPosition(position + 1 + index) }));
    if (await store.append(numbered)) return position + unlogged.length;
  }
}
