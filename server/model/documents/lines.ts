import { t } from '../../../language/phrase.ts';
import type { RevisionRow } from '../../store/rows.ts';
import { idIn } from '../ids.ts';
import { type Page, type PageRequest, paginate, scanOfRows } from '../paging.ts';
import { lookUpRole, type Role } from '../people/roles.ts';
import { assertAllowed, NotFoundError, ApiError, WithdrawnError } from '../errors.ts';
import type { Session } from '../session.ts';
import type { Entity, Params } from '../entity.ts';
import { otherLineError } from '../work/duties.ts';
import { update } from '../writes.ts';
import { type Document, openDocument } from './documents.ts';

export interface Line extends Entity<'line'> {
  document: Document;
  role: Role;
  /** The newest revision, which is `initial` until somebody saves. */
  head: Pick<RevisionRow, 'id' | 'number' | 'final'>;
  isDeciderLine: boolean;
  /** Whether the user may write in this line whenever it is not final. */
  isOwn: boolean;
  canSave: boolean;
  canReopen: boolean;
}

export function assertOwnLine(line: Line | undefined): void {
  if (line?.document.takenRole !== undefined && line.document.takenRole !== line.role.id)
    throw otherLineError();
  assertAllowed(line?.isOwn === true, t`You may save only in your own roles' lines.`);
}

function setLineWithdrawn(session: Session, { document, role }: Line, withdrawn: boolean): Promise<unknown> {
  return update(session, 'documents', document.id, 'changed', ({ withdrawnRoles }) => {
    const others = withdrawnRoles.filter((id) => id !== role.id);
    return { withdrawnRoles: withdrawn ? [...others, role.id] : others };
  });
}

/** Finds one of a document's lines by its role's name or id, or by the line's own id. */
export async function lineIn(
  session: Session,
  document: Document,
  { role: key = '' }: Params,
): Promise<Line> {
  const known = [...document.lines, ...document.withdrawnLines];
  const withId = (id?: string) => known.find((line) => line.role.id === id || line.id === id);
  const line =
    known.find(({ name }) => name === key) ??
    withId(idIn(key)) ??
    withId((await lookUpRole(session, key))?.id);
  if (!line) throw new NotFoundError('role');
  if (document.lines.includes(line)) return line;
  throw new WithdrawnError(
    line,
    document.schema.managed ? () => setLineWithdrawn(session, line, false) : undefined,
  );
}

/** Lists a document's lines. Sorting by time uses the schema's order of roles. */
export function listLines(document: Document, request: PageRequest): Promise<Page<Line>> {
  const lines = request.withdrawn ? document.withdrawnLines : document.lines;
  const numbered = lines.map((line) => ({
    ...line,
    sortKey: line.role.row.sortKey,
    number: document.schema.roles.indexOf(line.role),
  }));
  return paginate(request, {
    order: ({ name: ['name'], natural: ['sortKey', 'name'], time: ['number'] } as const)[request.sort],
    scans: [scanOfRows(numbered)],
    open: (line) => line,
  });
}

/** Takes the role off the document. Its revisions stay, and come back with it. */
export async function withdrawLine(session: Session, line: Line): Promise<void> {
  assertAllowed(line.document.schema.managed);
  if (line.isDeciderLine)
    throw new ApiError('in-use', t`The decider's line makes the document's final, so it must stay.`);
  await setLineWithdrawn(session, line, true);
}

export const openLine = async (session: Session, params: Params): Promise<Line> =>
  lineIn(session, await openDocument(session, params), params);
