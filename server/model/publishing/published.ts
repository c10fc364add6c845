import { t } from '../../../language/phrase.ts';
import type { PublicationRow, PublishedRow } from '../../store/rows.ts';
import { sortKeyOf } from '../../store/sort-key.ts';
import type { Document } from '../documents/documents.ts';
import { fieldRulesFor, hiddenFromPublic } from '../documents/field-rules.ts';
import { visibleText } from '../documents/run-field-rule-job.ts';
import type { Entity } from '../entity.ts';
import { ApiError, assertAllowed, NotFoundError } from '../errors.ts';
import { idIn } from '../ids.ts';
import { findNamed } from '../names.ts';
import { type Cursor, type Page, type PageRequest, paginate, type Scan, scanOf } from '../paging.ts';
import { assertNotHidden } from '../query/access.ts';
import { asksByContent, type Condition, type ContentQuery } from '../query/conditions.ts';
import { type Entry, orderOf, paginateByContent } from '../query/matching.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import { update } from '../writes.ts';
import { hiddenInPublished } from './audience.ts';
import { publicationAt } from './publications.ts';
import type { Release } from './releases.ts';

/** A set of published documents: a release, or without one what is published now. */
export interface PublishedSet {
  schema: Schema;
  release?: Release;
}

/** A document as it is published. Its id is the document's, and its name is the one that it was published under. */
export interface PublishedDocument extends Entity<'published-document'>, PublishedSet {
  revision: string;
  time: number;
  hidden: readonly string[];
  /** In a list, the JSON text of its values at the schema's columns. */
  columns?: string;
}

export const keysOfSet = ({ schema, release }: PublishedSet) => (release ?? schema).keys;

/** Undefined for a removal, and for what the user may not read. A release keeps a withdrawn document, but no purged one. */
export async function publishedDocumentOf(
  session: Session,
  set: PublishedSet,
  { document: id, name, revision, time }: Pick<PublicationRow, 'document' | 'name' | 'revision' | 'time'>,
): Promise<PublishedDocument | undefined> {
  const { schema, release } = set;
  const row = revision === '' ? undefined : await session.row('documents', id);
  if (row?.schema !== schema.id || row.purged || (row.withdrawn && !release)) return undefined;
  const hidden = await hiddenInPublished(session, schema, row);
  const keys = { document: { id, name }, ...keysOfSet(set) };
  return hidden && { kind: 'published-document', id, name, keys, schema, release, revision, time, hidden };
}

const fromProjection = (session: Session, set: PublishedSet, row: PublishedRow | undefined) =>
  row && publishedDocumentOf(session, set, { document: row.id, ...row });

async function byId(session: Session, set: PublishedSet, id: string): Promise<PublishedDocument | undefined> {
  if (!set.release) return fromProjection(session, set, await session.row('published', id));
  const row = await publicationAt(session.store, id, set.release.row.position);
  return row && publishedDocumentOf(session, set, row);
}

/** The key is a document's id, or its name in this set. */
export async function openPublished(
  session: Session,
  set: PublishedSet,
  key: string,
): Promise<PublishedDocument> {
  const id = idIn(key);
  const identified = id === undefined ? undefined : await byId(session, set, id);
  if (identified) return identified;

  const { published, publications } = session.store;
  const where = { schema: set.schema.id, sortKey: sortKeyOf(key) };
  const query = { order: ['sortKey', 'id'], limit: 10_000 } as const;
  const ids = set.release
    ? (await publications.find({ where, ...query })).map(({ document }) => document)
    : (await published.find({ where: { isLive: true, ...where }, ...query })).map(
        (row) => session.remember('published', row).id,
      );
  const candidates = await Promise.all([...new Set(ids)].map((one) => byId(session, set, one)));
  const found = findNamed(
    candidates.filter((one) => one !== undefined),
    key,
  );
  if (!found) throw new NotFoundError('document');
  return found;
}

/** Refuses a query that names a value which is hidden from the user in everything that the schema publishes. */
export function assertQueryable({ rights }: Session, { schema }: PublishedSet, query: ContentQuery): void {
  const reading = rights.readerGrants.filter((grant) => grant.schema === schema.id).map(({ role }) => role);
  const roles = [...rights.rolesWithin(schema.id), ...reading];
  const isPublic = roles.length === 0 && !schema.managed;
  assertNotHidden(query, isPublic ? hiddenFromPublic(schema) : fieldRulesFor(schema, roles).hidden);
}

function pageOf<R extends Entry>(
  session: Session,
  { schema }: PublishedSet,
  request: PageRequest,
  scan: Scan<R>,
  open: (session: Session, row: R) => Promise<PublishedDocument | undefined>,
): Promise<Page<PublishedDocument>> {
  const bounded = { ...request, withContent: request.withContent === true || schema.row.columns.length > 0 };
  const list = {
    scans: [scan],
    size: async ({ revision }: PublishedDocument) => (await session.row('revisions', revision))?.size ?? 0,
  };
  if (asksByContent(request))
    return paginateByContent(session, bounded, { ...list, open, contentOf: (one) => one });
  return paginate(bounded, { ...list, order: orderOf<R>(request), open: (row) => open(session, row) });
}

/** By time, what is published now goes by the age of its documents, and a release by when each was published. */
export function listPublished(
  session: Session,
  set: PublishedSet,
  request: PageRequest,
): Promise<Page<PublishedDocument>> {
  const { store } = session;
  const { schema, release } = set;
  assertQueryable(session, set, request);
  if (!release) {
    const scan = scanOf(store.published, { schema: schema.id, isLive: true });
    return pageOf(session, set, request, scan, async (reader, row) => fromProjection(reader, set, row));
  }
  const { position } = release.row;
  return pageOf(
    session,
    set,
    request,
    scanOf(store.publications, { schema: schema.id }),
    async (reader, row) => {
      if (row.revision === '' || Number(row.id) > position) return undefined;
      const isReleased = (await publicationAt(store, row.document, position))?.id === row.id;
      return isReleased ? publishedDocumentOf(reader, set, row) : undefined;
    },
  );
}

/** Every document of the set that meets the conditions, a page at a time, so that memory stays bounded. */
export async function* allPublished(
  origin: Session,
  set: PublishedSet,
  where?: readonly Condition[],
): AsyncGenerator<PublishedDocument> {
  let cursor: Cursor | undefined;
  do {
    const page = await listPublished(origin.fresh(), set, {
      limit: 200,
      sort: 'time',
      descending: false,
      where,
      cursor,
    });
    yield* page.items;
    cursor = page.next;
    await new Promise(setImmediate);
  } while (cursor);
}

export const publishedContent = async (
  { workspace }: Session,
  { revision, hidden }: PublishedDocument,
): Promise<string> => visibleText(await workspace.content('revisions', revision), hidden);

/** What is published of a document that the team works on, if the user may read it. */
export const publishedOf = (
  session: Session,
  { id, schema }: Document,
): Promise<PublishedDocument | undefined> => byId(session, { schema }, id);

/** Takes the document out of what is published, until its next final. */
export async function unpublish(session: Session, document: Document): Promise<void> {
  assertAllowed(document.decides, t`Only the decider may unpublish a document.`);
  const published = await publishedOf(session, document);
  if (!published) throw new ApiError('conflict', t`This document is not published.`);
  await update(session, 'documents', document.id, 'changed', () => ({ unpublished: published.revision }));
}
