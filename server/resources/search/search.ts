import { t } from '../../../language/phrase.ts';
import { openLine } from '../../model/documents/lines.ts';
import { headOf } from '../../model/documents/revisions.ts';
import { type Hit, search } from '../../model/search/search.ts';
import type { PageRequest } from '../../model/paging.ts';
import type { RequestContext } from '../../framework/context.ts';
import { collection } from '../../framework/collection.ts';
import { findOnly } from '../../framework/find.ts';
import { documentStatusShape } from '../common-shapes.ts';
import { resource, topLevel } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';

function hitsFor({ session, query }: RequestContext, request: PageRequest) {
  const terms = {
    text: query.text('q') ?? '',
    schema: query.list('schema'),
    withKeys: query.flag('keys') ?? false,
  };
  // Other lists use `q` as a name filter. Here it is the full-text query, so the name filter is turned off.
  return search(session, terms, { ...request, nameContains: undefined });
}

const hits = collection('search', {
  title: t`Search`,
  about: `The lines in which each word of \`q\` begins a word of the document's name or of the newest content, whatever
the case or accents. In a script without spaces it can match anywhere. With \`keys=true\` the keys of objects are searched
too. Only what you may see is searched.`,
  scope: () => topLevel,
  filters: () => ['q', 'schema', 'keys'],
  sort: 'time',
  list: (_, request, context) => hitsFor(context, request),
  async find(_, key, context) {
    const { items } = await hitsFor(context, {
      limit: context.session.settings.maxPageSize,
      sort: 'time',
      descending: false,
    });
    return findOnly(items, key)?.line;
  },
  detail: () => ({ links: { up: to('root') } }),
  extends: {
    root: (_, { session }) => ({
      links: { search: session.identity && to('search', undefined, { templated: true }) },
    }),
  },
});

const hit = resource<Pick<Hit, 'id' | 'name' | 'keys' | 'line' | 'match'>>('hit', {
  title: t`Search hit`,
  about: `A line that a search found, named after its document. \`matches\` counts the places in its content that match.
\`excerpt\` is from the best of them, at \`pointer\`; both are absent when only the name matched. Its own URI redirects to the line.`,
  shape: {
    id: a.text,
    name: a.text,
    schema: a.text,
    document: a.text,
    role: a.text,
    status: documentStatusShape,
    matches: a.count,
    'pointer?': a.pointer,
    'excerpt?': a.text,
  },
  async load({ session, params }) {
    const line = await openLine(session, params);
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
      matches: match?.places ?? 0,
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
