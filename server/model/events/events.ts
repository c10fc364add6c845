import type { LogRow } from '../../store/rows.ts';
import { commentOf, documentOfTopic } from '../comments/comments.ts';
import { type Document, documentById } from '../documents/documents.ts';
import { type Filters, scopesOf } from '../documents/filters.ts';
import { type Revision, revisionById } from '../documents/revisions.ts';
import { idAtPosition } from '../log/entries.ts';
import { type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import { type User, userById } from '../people/users.ts';
import type { Session } from '../session.ts';
import { fixedKey, type Entity } from '../entity.ts';

/** An entry of the log as one user sees it. Its id and name are its position. */
export interface Event extends Entity<'event'> {
  entry: LogRow;
  actor?: User;
  /** What changed, unless that is gone. */
  about?: Entity;
  schema?: Entity;
  document?: Document;
  revision?: Revision;
}

/** The actions that appear in activity lists and event streams, by table. */
const activityActions: Partial<Record<LogRow['table'], string[]>> = {
  documents: ['created'],
  revisions: ['saved', 'finalised', 'reopened'],
  comments: ['commented'],
};

export const isActivity = ({ table, action }: LogRow): boolean =>
  activityActions[table]?.includes(action) === true;

export async function baseEvent(session: Session, entry: LogRow): Promise<Event> {
  const key = fixedKey(String(Number(entry.id)));
  return { kind: 'event', ...key, keys: { event: key }, entry, actor: await userById(session, entry.actor) };
}

async function subjectOf(session: Session, entry: LogRow): Promise<Partial<Event> | undefined> {
  const document = await documentById(session, entry.document);
  if (!document || entry.table === 'documents') return document && { about: document, document };
  if (entry.table === 'revisions') {
    const revision = await revisionById(session, document, entry.subject);
    return revision && !revision.row.withdrawn ? { about: revision, document, revision } : undefined;
  }
  const row = await session.row('comments', entry.subject);
  const comment = row && !row.withdrawn ? await commentOf(session, row) : undefined;
  const revision = comment?.topic.kind === 'revision' ? comment.topic : undefined;
  return comment && { about: comment, document: documentOfTopic(comment.topic), revision };
}

/** Returns undefined unless the log entry counts as activity, and its subject is visible to the user now. */
export async function eventOf(session: Session, entry: LogRow): Promise<Event | undefined> {
  const subject = isActivity(entry) ? await subjectOf(session, entry) : undefined;
  return subject && { schema: subject.document?.schema, ...(await baseEvent(session, entry)), ...subject };
}

export async function entryAt(session: Session, key: string): Promise<LogRow | undefined> {
  return /^[1-9]\d{0,14}$/.test(key) ? session.row('log', idAtPosition(Number(key))) : undefined;
}

export async function listEvents(
  session: Session,
  filters: Filters,
  request: PageRequest,
): Promise<Page<Event>> {
  const [scopes] = await Promise.all([scopesOf(session, filters), session.workspace.outbox.flushForRead()]);
  return paginate<LogRow, Event>(request, {
    order: ['id'],
    scans: scopes.map((scope) => scanOf(session.store.log, scope)),
    open: (entry) => eventOf(session, entry),
  });
}
