import type { RevisionRow, Status } from '../../store/rows.ts';
import type { Where } from '../../store/store.ts';
import { orderBy, type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import type { Scope } from '../people/rights.ts';
import type { Session } from '../session.ts';
import { type Document, documentById, documentOf, isVisible, sizeOf } from './documents.ts';
import { type Filters, idsOf, scopesOf } from './filters.ts';
import type { Line } from './lines.ts';
import { scanForName } from '../search/name-index.ts';
import { lineId } from '../ids.ts';
import { type Revision, revisionFromRow } from './revisions.ts';

export const statuses: readonly Status[] = ['not-started', 'in-progress', 'ready-for-review', 'final'];

const hasRole = (document: Document, roles: readonly string[] | undefined) =>
  !roles || document.lines.some(({ role }) => roles.includes(role.id));

/** Lists the visible documents. The `role` filter matches those that have a line for the role. */
export async function listDocuments(
  session: Session,
  filters: Filters & { status?: readonly Status[] },
  request: PageRequest,
): Promise<Page<Document>> {
  const { status } = filters;
  const { withdrawn = false, nameContains } = request;
  const roles = await idsOf(session, 'roles', filters.role);
  const scopes = await scopesOf(session, filters, roles);
  const matching = (document?: Document) =>
    document && hasRole(document, roles) && (status?.includes(document.status) ?? true)
      ? document
      : undefined;
  const common = { order: orderBy(request.sort), size: (document: Document) => sizeOf(session, document) };
  if (roles?.length === 0) return { items: [] };

  if (status && !withdrawn) {
    await session.workspace.outbox.flushForRead();
    return paginate(request, {
      ...common,
      scans: scopes.map(({ schema, document }) =>
        scanForName(session, session.store.progress, { schema, id: document, status }, nameContains),
      ),
      open: async ({ id }) => matching(await documentById(session, id)),
    });
  }
  return paginate(request, {
    ...common,
    scans: scopes.map(({ schema, document }) =>
      scanForName(session, session.store.documents, { schema, id: document, withdrawn }, nameContains),
    ),
    open: async (row) => (isVisible(session, row) ? matching(await documentOf(session, row)) : undefined),
  });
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
): Promise<Page<Revision>> {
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

  return paginate<RevisionRow, Revision>(request, {
    order: line ? ['number'] : request.sort === 'time' ? ['id'] : ['number', 'id'],
    scans: conditions.map((part) => scanOf(session.store.revisions, { ...part, ...common })),
    open: async (row) => {
      if (filters.wasFinal !== undefined && row.final !== filters.wasFinal) return undefined;
      const revision = await revisionFromRow(session, session.remember('revisions', row));
      if (!revision || !hasRole(revision.document, roles)) return undefined;
      return filters.final === undefined || filters.final === (revision.name === 'final')
        ? revision
        : undefined;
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
