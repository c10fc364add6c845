import type { Change, LoggedTable, LogRow, Rows } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';

/** A change on its way into the log. */
export type Entry = Omit<LogRow, 'id'>;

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
  'roles',
  'schemas',
  'assignments',
]);

export function entryFor(table: LoggedTable, row: Rows[LoggedTable], change: Change): Entry {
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
    document: table === 'documents' ? row.id : 'document' in row ? row.document : '',
    line: 'line' in row ? row.line : '',
    administrative:
      administrativeTables.has(table) || action === 'purged' || fields.includes('withdrawnRoles'),
  };
}
