import type { DocumentRow, RevisionRow } from '../../store/rows.ts';
import { allOf } from '../paging.ts';
import type { Session } from '../session.ts';

/** The revision that this one copies, if it is a reopening or a migration and so not its author's own work. */
async function copiedBy(session: Session, row: RevisionRow): Promise<RevisionRow | undefined> {
  const mayBeCopy = row.origin === 'migration' || (row.number > 1 && !row.final && row.merged.length === 0);
  const parent = mayBeCopy ? await session.row('revisions', row.parent ?? '') : undefined;
  const reopens = parent?.final && parent.line === row.line && parent.number === row.number - 1;
  return row.origin === 'migration' || reopens ? parent : undefined;
}

/** The revision that a person saved: this one, or the one that reopenings and migrations made it from. */
export async function workBehind(session: Session, row: RevisionRow): Promise<RevisionRow> {
  const original = await copiedBy(session, row);
  return original ? workBehind(session, original) : row;
}

/** Who has saved work of their own in which of the document's lines, oldest first. `author` narrows it to one user. */
export async function workersOn(
  session: Session,
  document: DocumentRow,
  author?: string,
): Promise<{ user: string; role: string }[]> {
  const rows = await allOf(session.store.revisions, { document: document.id, author });
  for (const row of rows) session.remember('revisions', row);
  const workers = new Map<string, { user: string; role: string }>();
  for (const row of rows) {
    const key = row.author + row.role;
    if (row.number === 0 || workers.has(key) || (await copiedBy(session, row))) continue;
    workers.set(key, { user: row.author, role: row.role });
  }
  return [...workers.values()];
}
