import { parsePointer } from '../../json/pointer.ts';
import { t } from '../../language/phrase.ts';
import type { Cursor, Page, PageRequest } from '../model/paging.ts';
import { NotFoundError, ApiError } from '../model/errors.ts';
import type { Entity } from '../model/entity.ts';
import { type ContentQuery, faultInPointer, parseConditions } from '../model/query/conditions.ts';
import type { RequestContext } from './context.ts';
import { readCursor, writeCursor } from './cursor.ts';
import {
  type Definition,
  type Links,
  type Parts,
  type Resource,
  resource,
  type Subject,
} from './resource.ts';
import { type Target, to } from './target.ts';

/** A collection's subject. Its scope is the entity that the list belongs to. */
interface Listed<Scope> extends Subject {
  scope: Scope;
}

/** The scope of a top-level list. */
export const everywhere = { kind: 'root', keys: {} } as const;

type Shared =
  | 'title'
  | 'about'
  | 'relations'
  | 'methods'
  | 'actions'
  | 'extends'
  | 'edition'
  | 'checksIfMatch'
  | 'checksTarget'
  | 'cacheable'
  | 'writers'
  | 'shape'
  | 'isPublic'
  | 'records'
  | 'fileName'
  | 'headersFor';

interface CollectionDefinition<Scope extends Subject> extends Pick<Definition<Listed<Scope>>, Shared> {
  scope: (context: RequestContext) => Scope | Promise<Scope>;
  /** The variables that narrow the list. */
  filters?: (scope: Scope) => readonly string[];
  /** The order when none is asked for. */
  sort: PageRequest['sort'];
  list: (scope: Scope, request: PageRequest, context: RequestContext) => Promise<Page<Entity>>;
  /** The item with this name or id. */
  find: (scope: Scope, key: string, context: RequestContext) => Promise<Entity | undefined>;
  /** Its `up` link, its forms, and whatever else it has beside its items. */
  detail: (scope: Scope, context: RequestContext) => Parts | Promise<Parts>;
}

const orders = ['name', 'natural', 'time'] as const;
const sorts = orders.flatMap((order) => [order, `-${order}`]);
const commonVariables = ['sort', 'limit', 'view', 'fields'];

export function limitOf({ query, session }: RequestContext): number {
  const { pageSize, maxPageSize } = session.settings;
  const text = query.text('limit') ?? String(pageSize);
  if (/^[1-9]\d*$/.test(text)) return Math.min(Number(text), maxPageSize);
  throw new ApiError('malformed', t`“limit” must be a whole number above 0, not “${text}”.`);
}

/** A list that takes `where` can also be sorted by a pointer. */
function contentQuery({ query }: RequestContext): ContentQuery {
  const sortBy = /^-?(\/.*)$/s.exec(query.text('sort') ?? '')?.[1];
  const fault = sortBy === undefined ? undefined : faultInPointer(sortBy);
  if (fault) throw new ApiError('malformed', t`“sort” cannot be read. ${fault}`);
  return { where: parseConditions(query.repeated('where')), sortBy };
}

function pageRequest(
  context: RequestContext,
  filters: readonly string[],
  defaultSort: PageRequest['sort'],
): PageRequest {
  const { query, view = 'summary' } = context;
  const { where, sortBy } = filters.includes('where') ? contentQuery(context) : ({} as ContentQuery);
  const sort = (sortBy === undefined ? query.choice('sort', sorts) : query.text('sort')) ?? defaultSort;
  const cursor = query.text('cursor');
  const fields = query.list('fields')?.map(parsePointer);
  return {
    where,
    sortBy,
    signal: where && context.signal,
    limit: limitOf(context),
    sort: orders.find((order) => sort.endsWith(order)) ?? defaultSort,
    descending: sort.startsWith('-'),
    cursor: cursor === undefined ? undefined : readCursor(cursor),
    withContent: view !== 'summary' || fields !== undefined,
    nameContains: filters.includes('q') ? query.text('q') : undefined,
    withdrawn: filters.includes('withdrawn') ? query.flag('withdrawn') : undefined,
  };
}

function pageLinks(
  kind: string,
  scope: Subject,
  page: Page<Entity>,
  filters: readonly string[],
  context: RequestContext,
): Links {
  const variables = [...filters, ...commonVariables];
  const query = context.query.pick(variables);
  const at = (cursor: Cursor | undefined, title: Target['title']) =>
    cursor && to(kind, scope, { title, query: { ...query, cursor: writeCursor(cursor) } });
  return {
    item: page.items.map((item) => to(item)),
    first: to(kind, scope, { title: t`First page`, query }),
    prev: at(page.previous, t`Previous page`),
    next: at(page.next, t`Next page`),
    last: page.next
      ? at({ backwards: true }, t`Last page`)
      : to(kind, scope, { title: t`Last page`, query: context.query.pick([...variables, 'cursor']) }),
    search: to(kind, scope, { title: t`Filter and sort`, variables }),
    'rec:find': to(kind, scope, {
      title: t`Find by name or id`,
      query: context.query.pick(filters),
      variables: ['name'],
    }),
  };
}

/** Defines a paged list of entities, with the links and variables that every list has. */
export function collection<Scope extends Subject>(
  kind: string,
  definition: CollectionDefinition<Scope>,
): Resource {
  const { scope: scopeOf, filters: filtersOf = () => [], sort, list, find, detail, ...shared } = definition;
  return resource<Listed<Scope>>(kind, {
    ...shared,
    isCollection: true,
    async load(context) {
      const scope = await scopeOf(context);
      return {
        keys: scope.keys,
        scope,
        query: context.query.pick([...filtersOf(scope), ...commonVariables, 'cursor']),
      };
    },
    async redirect({ scope }, context) {
      const key = context.query.text('name');
      if (key === undefined) return undefined;
      const item = await find(scope, key, context);
      if (!item) throw new NotFoundError();
      return { ...to(item), query: context.query.pick(['view']) };
    },
    async summary({ scope }, context) {
      const filters = filtersOf(scope);
      const page = await list(scope, pageRequest(context, filters, sort), context);
      return { links: pageLinks(kind, scope, page, filters, context), embedded: { item: page.items } };
    },
    detail: ({ scope }, context) => detail(scope, context),
  });
}
