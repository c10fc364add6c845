import { t } from '../../../language/phrase.ts';
import { collection } from '../../framework/collection.ts';
import { fromRevision } from '../../framework/exported-revision.ts';
import { timeOf } from '../../framework/fields.ts';
import { RawJson } from '../../framework/representation.ts';
import { resource } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { publishedPosition } from '../../model/publishing/publications.ts';
import {
  allPublished,
  assertQueryable,
  listPublished,
  openPublished,
  publishedContent,
  type PublishedDocument,
} from '../../model/publishing/published.ts';
import { type Condition, parseConditions } from '../../model/query/conditions.ts';
import { withColumns } from '../../model/query/contents.ts';
import { versionOf } from '../../model/schemas/versions.ts';
import type { Session } from '../../model/session.ts';
import { a } from '../../shapes/shape.ts';
import { namedShape } from '../common-shapes.ts';
import { columnsShape, columnsState } from '../documents/list-items.ts';
import { openSet, type SetSubject } from './sets.ts';

async function versionBehind(session: Session, { schema, revision }: PublishedDocument) {
  return versionOf(schema, (await session.row('revisions', revision))?.version);
}

const published = collection<SetSubject & { position?: number }>('published', {
  title: t`Published`,
  about: `The documents that a schema has published, or those of one release. A document is published as the last revision that its
decider saved as final. It stays so through a reopening, until the next final, an \`unpublish\` or its withdrawal.
To keep a copy level, keep \`rec:changes\` of the first page and follow it later. \`where\` and \`sort\` ask by
content, as in a list of documents.`,
  relations: {
    published: 'From a schema, the documents that it has published. From a document, its published revision.',
    changes: 'What was published or removed since the `position` of the reply that has this link.',
  },
  isPublic: true,
  shape: { 'position?': a.count },
  // The position is read before the page, so that a change in between comes again rather than never.
  async scope(context) {
    const set = await openSet(context);
    const hasPosition = !set.release && context.query.text('cursor') === undefined;
    return {
      ...set,
      position: hasPosition ? await publishedPosition(context.session.store, set.schema.id) : undefined,
    };
  },
  filters: () => ['q', 'where'],
  sort: 'name',
  async list(set, request, { session }) {
    const page = await listPublished(session, set, request);
    const { columns } = set.schema.row;
    return { ...page, items: await withColumns(session, page.items, (one) => ({ ...one, columns })) };
  },
  find: (set, key, { session }) => openPublished(session, set, key),
  detail: (set, { query }) => ({
    state: { position: set.position },
    links: {
      up: to(set.release ?? set.schema),
      'rec:schema': to(set.schema),
      'rec:export': to('published-export', set, {
        query: query.pick(['where']),
        templated: true,
        type: 'application/x-ndjson',
      }),
      'rec:diff': to('published-diff', set, { templated: true }),
      'rec:changes':
        set.position !== undefined &&
        to('published-changes', set, { query: { since: String(set.position) } }),
    },
  }),
});

const publishedDocument = resource<PublishedDocument>('published-document', {
  title: t`Published document`,
  about: `A document as it is published, now or in a release: its \`content\`, the \`revision\` that this is, and when it was
\`published\`. It says nothing of who worked on it, or of work since.`,
  isPublic: true,
  cacheable: true,
  shape: {
    ...namedShape,
    schema: a.text,
    'release?': a.text,
    revision: a.uuid,
    published: a.time,
    ...columnsShape,
  },
  load: async (context) =>
    openPublished(context.session, await openSet(context), context.params.document ?? ''),
  summary: (document) => ({
    state: {
      id: document.id,
      name: document.name,
      schema: document.schema.name,
      release: document.release?.name,
      revision: document.revision,
      published: timeOf(document.time),
      ...columnsState(document.columns),
    },
    links: { up: to('published', document), 'rec:content': to('published-content', document) },
  }),
  content: (document, { session }) => publishedContent(session, document),
  detail: async (document, { session }) => ({
    links: {
      'rec:schema': to(document.schema),
      describedby: to('version-content', await versionBehind(session, document)),
    },
  }),
});

const content = resource<PublishedDocument>('published-content', {
  title: t`Content`,
  about: "A published document's JSON, bare.",
  isPublic: true,
  cacheable: true,
  bare: 'instance',
  load: async (context) =>
    openPublished(context.session, await openSet(context), context.params.document ?? ''),
  summary: async (document, { session }) => ({
    links: { up: to(document), describedby: to('version-content', await versionBehind(session, document)) },
  }),
  content: (document, { session }) => publishedContent(session, document),
});

const download = resource<SetSubject & { where: Condition[]; isDetailed: boolean }>('published-export', {
  title: t`Export`,
  about:
    'The documents that are published, now or in a release, as JSON Lines, CSV, TSV or xlsx with `name` and `content`. `view=detail` adds what it adds to any export. `where` keeps those that meet its conditions.',
  isPublic: true,
  async load(context) {
    const set = await openSet(context);
    const where = parseConditions(context.query.repeated('where'));
    assertQueryable(context.session, set, { where });
    const isDetailed = context.query.choice('view', ['summary', 'detail']) === 'detail';
    return { ...set, where, isDetailed, query: context.query.pick(['view', 'where']) };
  },
  summary: (set) => ({ links: { up: to('published', set) } }),
  async *records(set, { session }) {
    for await (const document of allPublished(session, set, set.where)) {
      const { id, name, revision, hidden } = document;
      const record = { name, content: new RawJson(await publishedContent(session, document)) };
      yield set.isDetailed
        ? { document: id, revision, final: true, hidden, ...record }
        : fromRevision(revision, record);
    }
  },
  fileName: ({ schema, release }) => `${schema.name}-${release?.name ?? 'published'}`,
  ownTypes: 'first',
});

export default [published, publishedDocument, content, download];
