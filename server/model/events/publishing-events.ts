// The events of publishing reach further than the others: to readers, and past the withdrawal or purge of their document.
import type { LogRow } from '../../store/rows.ts';
import { documentById } from '../documents/documents.ts';
import { type Filters, idsOf } from '../documents/filters.ts';
import { revisionById } from '../documents/revisions.ts';
import { ifPresent } from '../errors.ts';
import { idIn } from '../ids.ts';
import { allOf } from '../paging.ts';
import type { Scope } from '../people/rights.ts';
import { canRead, hiddenInPublished } from '../publishing/audience.ts';
import { openPublished, publishedDocumentOf } from '../publishing/published.ts';
import { releaseOf } from '../publishing/releases.ts';
import { type Schema, schemaOf } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import type { EventSubject } from './events.ts';

async function releaseSubject(
  session: Session,
  entry: LogRow,
  schema: Schema,
): Promise<EventSubject | undefined> {
  const row = await session.row('releases', entry.subject);
  return row && { about: releaseOf(schema, row), hidesAuthor: !session.rights.seesSchema(schema.id) };
}

async function publicationSubject(
  session: Session,
  entry: LogRow,
  schema: Schema,
): Promise<EventSubject | undefined> {
  const isRemoval = entry.action === 'unpublished';
  const row = await session.row('documents', entry.document);
  if (!row || (row.purged && !isRemoval) || !(await hiddenInPublished(session, schema, row)))
    return undefined;

  const [publication, newest, document] = await Promise.all([
    session.row('publications', entry.id),
    session.row('published', row.id),
    documentById(session, row.id),
  ]);
  const revision = document && !isRemoval ? await revisionById(session, document, entry.subject) : undefined;
  return {
    about: isRemoval
      ? document
      : newest && (await publishedDocumentOf(session, { schema }, { document: row.id, ...newest })),
    document,
    // A name that was given since may be work in progress.
    publishedName: row.purged ? undefined : publication?.name,
    revision: revision?.row.withdrawn ? undefined : revision,
    hidesAuthor: !session.rights.seesDocument(row),
  };
}

/** What a `published`, `unpublished` or `released` entry is about, or undefined if the user may not know of it. */
export async function publishingSubjectOf(
  session: Session,
  entry: LogRow,
): Promise<EventSubject | undefined> {
  const row = await session.row('schemas', entry.schema);
  if (!row || !canRead(session, row)) return undefined;
  const schema = await schemaOf(session, row);
  const subject = await (entry.table === 'releases' ? releaseSubject : publicationSubject)(
    session,
    entry,
    schema,
  );
  return subject && { schema, ...subject };
}

/** The parts of the log that match the filters, in the schemas of which the user reads only what is published. */
export async function readerScopes(session: Session, filters: Filters): Promise<Scope[]> {
  const { store, rights } = session;
  const [wanted, granted, open] = await Promise.all([
    idsOf(session, 'schemas', filters.schema),
    allOf(store.schemas, { id: rights.readerGrants.map(({ schema }) => schema) }),
    allOf(store.schemas, { public: true }),
  ]);
  const rows = [...granted, ...open].filter(
    (row) => canRead(session, row) && (wanted?.includes(row.id) ?? true),
  );
  if (rows.length === 0) return [];
  if (!filters.document) return [{ schema: rows.map(({ id }) => id) }];

  const document: string[] = [];
  for (const row of rows) {
    const set = { schema: await schemaOf(session, row) };
    for (const key of filters.document) {
      // An id also finds a document that is no longer published.
      const id = (await ifPresent(openPublished(session, set, key)))?.id ?? idIn(key);
      if (id !== undefined && (await session.row('documents', id))?.schema === row.id) document.push(id);
    }
  }
  return [{ document }];
}
