import { t } from '../../language/phrase.ts';
import { openLine } from '../model/documents/lines.ts';
import { headOf } from '../model/documents/revisions.ts';
import { type Hit, search } from '../model/following/search.ts';
import type { PageRequest } from '../model/paging.ts';
import type { Call } from './kit/call.ts';
import { collection } from './kit/collection.ts';
import { documentStatus } from './kit/common-shapes.ts';
import { resource, topLevel } from './kit/resource.ts';
import { a } from './kit/shape.ts';
import { to } from './kit/target.ts';

function hitsFor({ session, query }: Call, request: PageRequest) {
  const terms = { text: query.text('q') ?? '', schema: query.list('schema') };
  // Here `q` looks through content too, so it must not also narrow by name as it does in other lists.
  return search(session, terms, { ...request, nameContains: undefined });
}

const hits = collection('search', {
  title: t`Search`,
  about: `The lines in which each word of \`q\` begins a word of the document's name or of the newest content, whatever
the case or accents. Only what you may see is searched.`,
  scope: () => topLevel,
  filters: () => ['q', 'schema'],
  sort: 'time',
  list: (_, request, call) => hitsFor(call, request),
  async find(_, key, call) {
    const { items } = await hitsFor(call, {
      limit: call.session.settings.maxPageSize,
      sort: 'time',
      descending: false,
    });
    return items.find(({ id, name }) => id === key || name === key)?.line;
  },
  detail: () => ({ links: { up: to('root') } }),
  extends: {
    root: (_, { session }) => ({
      links: { search: session.identity && to('search', undefined, { variables: ['q', 'schema', 'limit'] }) },
    }),
  },
});

const hit = resource<Pick<Hit, 'id' | 'name' | 'keys' | 'line' | 'match'>>('hit', {
  title: t`Search hit`,
  about: `A line that a search found, named after its document. \`excerpt\` is from the value at \`pointer\`; both are
absent when only the name matched. Its own URI redirects to the line.`,
  shape: {
    id: a.text,
    name: a.text,
    schema: a.text,
    document: a.text,
    role: a.text,
    status: documentStatus,
    'pointer?': a.pointer,
    'excerpt?': a.text,
  },
  async load({ session, wanted }) {
    const line = await openLine(session, wanted);
    return { ...line, line };
  },
  redirect: ({ line }) => to(line),
  summary: ({ id, name, line, match }) => ({
    state: {
      id,
      name,
      schema: line.document.schema.name,
      document: line.document.name,
      role: line.name,
      status: line.document.status,
      pointer: match?.pointer,
      excerpt: match?.excerpt,
    },
    links: {
      up: to(line),
      'rec:schema': to(line.document.schema),
      'rec:document': to(line.document),
      'rec:line': to(line),
      'latest-version': to(headOf(line)),
    },
  }),
});

export default [hits, hit];
