import type { LogRow } from '../../store/rows.ts';
import { commentOf, documentOfTopic } from '../comments/comments.ts';
import { type Document, documentById } from '../documents/documents.ts';
import { type Filters, idsOf, scopesOf } from '../documents/filters.ts';
import { type Revision, revisionById } from '../documents/revisions.ts';
import { idAtPosition } from '../log/entries.ts';
import { type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import type { Scope } from '../people/rights.ts';
import { type User, userById } from '../people/users.ts';
import type { Session } from '../session.ts';
import { fixedKey, type Entity } from '../entity.ts';
import { publishingSubjectOf, readerScopes } from './publishing-events.ts';
import { type EventType, eventTypes, hasType, isPublishingType } from './types.ts';

/** An entry of the log as one user sees it. Its id and name are its position. */
export interface Event extends Entity<'event'> {
  entry: LogRow;
  actor?: User;
  /** What changed, unless that is gone. */
  about?: Entity;
  schema?: Entity;
  document?: Document;
  /** The name that the document was published under, for those who may not open it. */
  publishedName?: string;
  revision?: Revision;
}

/** The parts of an event that depend on its type. */
export interface EventSubject extends Omit<Event, keyof Entity | 'entry' | 'actor'> {
  hidesAuthor?: boolean;
}

export interface EventFilters extends Filters {
  type?: readonly EventType[];
}

export async function baseEvent(session: Session, entry: LogRow): Promise<Event> {
  const key = fixedKey(String(Number(entry.id)));
  return { kind: 'event', ...key, keys: { event: key }, entry, actor: await userById(session, entry.actor) };
}

async function subjectOf(session: Session, entry: LogRow): Promise<EventSubject | undefined> {
  if (isPublishingType(entry.action)) return publishingSubjectOf(session, entry);
  const document = await documentById(session, entry.document);
  // The event would tell a blind editor who finished last, and when.
  if (entry.action === 'ready-for-review' && document?.isBlind) return undefined;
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

/** Returns undefined unless the log entry is an event, and its subject is visible to the user now. */
export async function eventOf(session: Session, entry: LogRow): Promise<Event | undefined> {
  const subject = hasType(entry, eventTypes) ? await subjectOf(session, entry) : undefined;
  if (!subject) return undefined;
  const event = { schema: subject.document?.schema, ...(await baseEvent(session, entry)), ...subject };
  return subject.hidesAuthor ? { ...event, actor: undefined } : event;
}

/** The parts of the log in which the user can have events that match the filters. */
export async function eventScopes(session: Session, filters: EventFilters): Promise<Scope[]> {
  const scopes = await scopesOf(session, filters);
  if (!filters.type?.some(isPublishingType) || session.rights.admin) return scopes;
  // A release belongs to no document, so those who work on single documents need the whole schema's entries.
  const schemas = filters.document
    ? []
    : ((await idsOf(session, 'schemas', filters.schema)) ?? session.rights.visibleSchemas() ?? []);
  const schema = schemas.filter((id) => session.rights.seesSchema(id));
  return [...scopes, { schema }, ...(await readerScopes(session, filters))];
}

export async function entryAt(session: Session, key: string): Promise<LogRow | undefined> {
  return /^[1-9]\d{0,14}$/.test(key) ? session.row('log', idAtPosition(Number(key))) : undefined;
}

export async function listEvents(
  session: Session,
  filters: EventFilters,
  request: PageRequest,
): Promise<Page<Event>> {
  const [scopes] = await Promise.all([
    eventScopes(session, filters),
    session.workspace.outbox.flushForRead(),
  ]);
  return paginate<LogRow, Event>(request, {
    order: ['id'],
    scans: scopes.map((scope) => scanOf(session.store.log, scope)),
    open: (entry) => (hasType(entry, filters.type) ? eventOf(session, entry) : undefined),
  });
}
