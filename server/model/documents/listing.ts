import { t } from '../../../language/phrase.ts';
import type { DocumentRow, RevisionRow, Status } from '../../store/rows.ts';
import type { Where } from '../../store/store.ts';
import { ApiError } from '../errors.ts';
import { orderBy, type Page, type PageRequest, paginate, type Scan, scanOf } from '../paging.ts';
import type { Scope } from '../people/rights.ts';
import { asksByContent } from '../query/conditions.ts';
import { documentsByContent, type ListedDocument, listedContent } from '../query/documents.ts';
import type { Entry } from '../query/matching.ts';
import { type Schema, schemaOf } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import { type Document, documentById, documentOf, isVisible, sizeOf } from './documents.ts';
import { type Filters, idsOf, scopesOf } from './filters.ts';
import type { Line } from './lines.ts';
import { scanForName } from '../search/name-index.ts';
import { lineId } from '../ids.ts';
import { type RevisionSummary, summariesOf } from './revision-summaries.ts';

export const statuses: readonly Status[] = ['not-started', 'in-progress', 'ready-for-review', 'final'];

const hasRole = ({ document }: RevisionSummary, roles: readonly string[] | undefined) =>
  !roles || document.lines.some(({ role }) => roles.includes(role.id));

interface DocumentFilters extends Filters {
  status?: readonly Status[];
  /** Keeps the documents in which the user has a line, and looks at the first such line. */
  own?: boolean;
}

/** Returns undefined for a document that the filters leave out. `roles` are the ids of the filter's roles. */
function asListed(
  document: Document | undefined,
  { status, own }: DocumentFilters,
  roles: readonly string[] | undefined,
): ListedDocument | undefined {
  if (!document || status?.includes(document.status) === false) return undefined;
  if (!roles && !own) return document;
  const line = document.lines.find(
    ({ role, isOwn }) => (roles?.includes(role.id) ?? true) && (isOwn || !own),
  );
  return line && (own || roles?.length === 1 ? { shownLine: line, ...document } : document);
}

/** How much content an item takes to show. Its columns are read from content too. */
async function listedSize(session: Session, document: ListedDocument, withContent = false): Promise<number> {
  if (!withContent && document.schema.row.columns.length === 0) return 0;
  const shown = (await session.row('revisions', listedContent(document).revision))?.size ?? 0;
  return withContent && document.shownLine ? shown + (await sizeOf(session, document)) : shown;
}

async function onlySchemaOf(session: Session, filters: Filters): Promise<Schema | undefined> {
  const [id, another] = (await idsOf(session, 'schemas', filters.schema)) ?? [];
  const row = id && !another && session.rights.seesSchema(id) && (await session.row('schemas', id));
  return row ? schemaOf(session, row) : undefined;
}

/** The role whose lines the list looks at, if that is the same in every document. It is empty for no line. */
function roleLookedAt({ rights }: Session, schema: Schema, own = false, roles?: readonly string[]) {
  const [role, another] = roles ?? (!own ? [''] : schema.managed ? [] : rights.rolesWithin(schema.id));
  return another === undefined ? role : undefined;
}

/** Lists the visible documents. The `role` filter matches those that have a line for the role. */
export async function listDocuments(
  session: Session,
  filters: DocumentFilters,
  request: PageRequest,
): Promise<Page<ListedDocument>> {
  const { status, own } = filters;
  const { withdrawn = false, nameContains } = request;
  const roles = await idsOf(session, 'roles', filters.role);
  const scopes = await scopesOf(session, filters, roles);
  if (roles?.length === 0) return { items: [] };

  const isByStatus = status && !withdrawn;
  if (isByStatus) await session.workspace.outbox.flushForRead();
  const { progress, documents } = session.store;
  const scans = scopes.map(({ schema, document: id }): Scan<Entry | DocumentRow> =>
    isByStatus
      ? scanForName(session, progress, { schema, id, status }, nameContains)
      : scanForName(session, documents, { schema, id, withdrawn }, nameContains),
  );
  async function open(reader: Session, row: Entry | DocumentRow) {
    if (!('initial' in row)) return asListed(await documentById(reader, row.id), filters, roles);
    return isVisible(reader, row) ? asListed(await documentOf(reader, row), filters, roles) : undefined;
  }
  const size = (document: ListedDocument) => listedSize(session, document, request.withContent);
  const bounded = { ...request, withContent: true };
  if (!asksByContent(request))
    return paginate(bounded, {
      order: orderBy(request.sort),
      scans,
      size,
      open: (row) => open(session, row),
    });

  if (roles && roles.length > 1 && !own)
    throw new ApiError('malformed', t`To filter or sort by content, name at most one “role”.`);
  const schema = await onlySchemaOf(session, filters);
  const isIndexed = schema && !withdrawn && !filters.document;
  const indexedRole = isIndexed ? roleLookedAt(session, schema, own, roles) : undefined;
  return documentsByContent(session, bounded, { scans, open, size, schema, indexedRole });
}

export interface RevisionFilters extends Filters {
  author?: readonly string[];
  /** Whether the revision is its line's final today. */
  final?: boolean;
  /** Keeps the revisions that were saved as final, also if their lines were reopened since. */
  wasFinal?: boolean;
}

/**
 * The document and role ids, if the filters select exactly one line. The list can then use the index on line and
 * number.
 */
function singleLine(
  scopes: readonly Scope[],
  roles: readonly string[] | undefined,
): [string, string] | undefined {
  const [document, ...otherDocuments] = scopes.length === 1 ? (scopes[0]?.document ?? []) : [];
  const [role, ...otherRoles] = roles ?? [];
  return document && role && otherDocuments.length + otherRoles.length === 0 ? [document, role] : undefined;
}

/**
 * The condition for the revisions of these roles, `initial` included: its role is empty and its line id is the
 * document's id. When the documents are known, it selects by line id, which is indexed.
 */
function withinRoles({ schema, document }: Scope, roles: readonly string[] | undefined): Where<RevisionRow> {
  if (!roles || !document) return { schema, document, role: roles && [...roles, ''] };
  return { line: document.flatMap((id) => [id, ...roles.map((role) => lineId(id, role))]) };
}

/**
 * Lists the visible revisions. The `role` filter also matches the shared `initial`. Sorting by name, in either
 * order, sorts by number.
 */
export async function listRevisions(
  session: Session,
  filters: RevisionFilters,
  request: PageRequest,
): Promise<Page<RevisionSummary>> {
  const [scopes, roles, author] = await Promise.all([
    scopesOf(session, filters),
    idsOf(session, 'roles', filters.role),
    idsOf(session, 'users', filters.author),
  ]);
  if (roles?.length === 0) return { items: [] };
  const final = filters.final === true || filters.wasFinal === true ? true : undefined;
  const common = { author, final, withdrawn: request.withdrawn ?? false };
  const line = filters.document && singleLine(scopes, roles);
  const conditions: Where<RevisionRow>[] = line
    ? [{ line: [line[0], lineId(...line)] }]
    : scopes.map((scope) => withinRoles(scope, roles));

  const matches = (revision: RevisionSummary) =>
    hasRole(revision, roles) &&
    (filters.wasFinal === undefined || filters.wasFinal === revision.row.final) &&
    (filters.final === undefined || filters.final === (revision.name === 'final'));

  return paginate<RevisionRow, RevisionSummary>(request, {
    order: line ? ['number'] : request.sort === 'time' ? ['id'] : ['number', 'id'],
    scans: conditions.map((part) => scanOf(session.store.revisions, { ...part, ...common })),
    async openAll(rows) {
      session.workspace.prefetcher.forSummaries(session, rows, request);
      return (await summariesOf(session, rows)).map((one) => (one && matches(one) ? one : undefined));
    },
    size: ({ row }) => row.size,
  });
}

/** The line that the filters pick out, if they pick exactly one. */
export async function lineFromFilters(session: Session, filters: Filters): Promise<Line | undefined> {
  if (!filters.document || !filters.role) return undefined;
  const [scopes, roles] = await Promise.all([
    scopesOf(session, filters),
    idsOf(session, 'roles', filters.role),
  ]);
  const [id, role] = singleLine(scopes, roles) ?? [];
  const document = id === undefined ? undefined : await documentById(session, id);
  return document?.lines.find((line) => line.role.id === role);
}
