import { isDeepStrictEqual } from 'node:util';
import { t } from '../../language/phrase.ts';
import type { Change, LoggedRow, LoggedTable, Rows } from '../store/rows.ts';
import { sortKeyOf } from '../store/sort-key.ts';
import type { Tables } from '../store/store.ts';
import { stampFor } from './idempotency.ts';
import { newId } from './ids.ts';
import { assertAllowed, NotFoundError, ApiError } from './errors.ts';
import type { Session } from './session.ts';

/** The fields of a table's rows, without the bookkeeping that all logged rows share. */
export type Fields<Name extends LoggedTable> = Omit<Rows[Name], keyof LoggedRow | 'sortKey'> & {
  id?: string;
};

const identityTables = new Set<LoggedTable>(['users', 'tokens', 'assignments', 'settings', 'schemas']);

export function assertCanWrite(session: Session): void {
  assertAllowed(!session.rights.readOnly, t`This token can only read.`);
}

const changeBy = (session: Session, action: string): Change => ({
  id: newId(),
  action,
  actor: session.identity?.user.id ?? null,
  time: Date.now(),
});

/**
 * The bookkeeping fields of a new row. With an action, the row is marked pending for the outbox; without one it is
 * never logged.
 */
export function newRow(session: Session, table: LoggedTable, action?: string): LoggedRow {
  assertCanWrite(session);
  const change = action === undefined ? undefined : changeBy(session, action);
  return {
    id: change?.id ?? newId(),
    created: Date.now(),
    edition: 0,
    withdrawn: false,
    pending: change?.id ?? null,
    changes: change ? [change] : [],
    ...stampFor(session, table),
  };
}

/** A named row's sort key follows its name. */
const sortKeyFor = (row: object) =>
  'name' in row && typeof row.name === 'string' ? { sortKey: sortKeyOf(row.name) } : undefined;

function afterWrite<Name extends LoggedTable>(session: Session, table: Name, row: Rows[Name]): Rows[Name] {
  // Changes of rights are relayed promptly, since other processes' event streams learn of them from the log.
  const isUrgent = identityTables.has(table);
  if (isUrgent) session.workspace.invalidateIdentities();
  session.workspace.outbox.wake({ isUrgent });
  session.forgetViews();
  return session.remember(table, row);
}

/**
 * Waits until the outbox has published what a write leads to, so that every process shows that once the write is
 * answered. The write is committed either way, so a failure here only delays the publication.
 */
export async function awaitPublication({ workspace }: Session): Promise<void> {
  await workspace.outbox.flushForRead().catch(workspace.report);
}

/** Inserts a row together with its outbox entry. Returns undefined if a unique index already holds the row's key. */
export async function insert<Name extends LoggedTable>(
  session: Session,
  table: Name,
  fields: Fields<Name>,
  { action = 'created', content }: { action?: string; content?: string } = {},
): Promise<Rows[Name] | undefined> {
  const tables: Tables = session.store;
  const row = Object.assign(newRow(session, table, action), fields, sortKeyFor(fields)) as Rows[Name];
  const outcome = await tables[table].insert(row, content);
  return outcome === 'written' ? afterWrite(session, table, row) : undefined;
}

/**
 * Updates a row with optimistic locking, and records the change for the outbox in the same write. `edit` returns
 * the fields to change. It is called again if another write came first, so its checks always hold for the row that
 * is replaced.
 */
export async function update<Name extends LoggedTable>(
  session: Session,
  table: Name,
  id: string,
  action: string,
  edit: (row: Rows[Name]) => Partial<Rows[Name]> | Promise<Partial<Rows[Name]>>,
): Promise<Rows[Name]> {
  assertCanWrite(session);
  const tables: Tables = session.store;
  for (;;) {
    const row = await tables[table].get(id);
    if (!row || ('purged' in row && row.purged)) throw new NotFoundError();
    const edits = Object.entries(await edit(row)).filter(
      ([name, value]) => value !== undefined && !isDeepStrictEqual(value, row[name as keyof Rows[Name]]),
    );
    if (edits.length === 0) return row;

    const change = { ...changeBy(session, action), fields: edits.map(([name]) => name) };
    const edited = Object.fromEntries(edits);
    const next = {
      ...row,
      ...edited,
      ...sortKeyFor(edited),
      edition: row.edition + 1,
      pending: row.pending ?? change.id,
      changes: [...row.changes, change],
    };
    const outcome = await tables[table].replace(next, row.edition);
    if (outcome === 'written') {
      afterWrite(session, table, next);
      if (table === 'documents') await awaitPublication(session);
      return next;
    }
    if (outcome === 'duplicate') throw new ApiError('name-taken', t`That name is taken.`);
  }
}

export function setWithdrawn<Name extends LoggedTable>(
  session: Session,
  table: Name,
  id: string,
  withdrawn: boolean,
): Promise<Rows[Name]> {
  const edits = { withdrawn } as Partial<Rows[Name]>;
  return update(session, table, id, withdrawn ? 'withdrawn' : 'restored', () => edits);
}

/** Enforces `If-Match`: throws unless the row's edition is one of those that the caller named, if any. */
export function assertEdition(
  row: { edition: number | string },
  editions: readonly string[] | undefined,
): void {
  if (editions && !editions.includes(String(row.edition))) {
    throw new ApiError('precondition-failed', t`This has changed since you read it. Read it again.`);
  }
}
