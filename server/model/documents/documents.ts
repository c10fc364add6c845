import type { DocumentRow, RevisionRow, SchemaRow, Status } from '../../store/rows.ts';
import { idIn } from '../ids.ts';
import { lookUp } from '../names.ts';
import type { Role } from '../people/roles.ts';
import { NotFoundError, WithdrawnError } from '../errors.ts';
import { openSchema, type Schema, schemaOf } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import type { Entity, Params } from '../entity.ts';
import { hasWork, takenRole } from '../work/duties.ts';
import { setWithdrawn } from '../writes.ts';
import { fieldRulesFor } from './field-rules.ts';
import type { Line } from './lines.ts';

export interface Document extends Entity<'document'> {
  row: DocumentRow;
  schema: Schema;
  status: Status;
  /** The decider's final. */
  final?: RevisionRow;
  /** The ids of the roles that the user holds here. */
  heldRoles: readonly string[];
  /** With separate duties, the id of the role whose line the user has taken. They may work in no other. */
  takenRole?: string;
  /** Whether the user is the decider or an administrator. */
  decides: boolean;
  /** Whether the other roles' lines are hidden from the user until the document has its final. */
  isBlind: boolean;
  /** The pointers of the fields that are hidden from the user. */
  hidden: readonly string[];
  /** The lines that are visible to the user. */
  lines: readonly Line[];
  withdrawnLines: readonly Line[];
}

export const documentNamespace = (schema: string) => ({ table: 'documents', schema }) as const;

function statusOf(decider: RevisionRow | undefined, editors: readonly (RevisionRow | undefined)[]): Status {
  if (decider?.final) return 'final';
  if (editors.length > 0 && editors.every((head) => head?.final)) return 'ready-for-review';
  return decider || editors.some(Boolean) ? 'in-progress' : 'not-started';
}

function lineOf(document: Document, role: Role, id: string, newest: RevisionRow | undefined): Line {
  const head = newest ?? { id: document.row.initial, number: 0, final: false };
  const isHeld = document.schema.managed || document.heldRoles.includes(role.id);
  const isOwn = isHeld && (document.takenRole ?? role.id) === role.id;
  return {
    kind: 'line',
    id,
    name: role.name,
    keys: { role: role.row, schema: document.schema.row, document: document.row },
    document,
    role,
    head,
    isDeciderLine: role.id === document.schema.row.decider,
    isOwn,
    canSave: isOwn && !head.final,
    canReopen: head.final && (document.decides || (isOwn && !document.final)),
  };
}

/** With separate duties, somebody who could be either is an editor until the document is ready for review. */
function actsAsDecider(
  schema: SchemaRow,
  heldRoles: readonly string[],
  taken: string | undefined,
  status: Status,
) {
  const { decider, separateDuties } = schema;
  if (!heldRoles.includes(decider)) return false;
  if (!separateDuties || taken !== undefined) return (taken ?? decider) === decider;
  return status === 'ready-for-review' || status === 'final' || heldRoles.every((role) => role === decider);
}

/** With separate duties, reading one line's work and then taking another would not be blind. */
function seesWhileBlind({ schema, heldRoles, takenRole }: Document, role: string, isBegun: boolean) {
  if (!heldRoles.includes(role)) return false;
  if (!schema.row.separateDuties || heldRoles.every((held) => held === role)) return true;
  return takenRole === undefined ? !isBegun : takenRole === role;
}

async function buildDocument(session: Session, row: DocumentRow): Promise<Document> {
  const schemaRow = await session.row('schemas', row.schema);
  if (!schemaRow) throw new Error(`The schema of the document ${row.id} is missing.`);
  const outline = session.workspace.prefetcher.outlineOf(row.id, schemaRow);
  const [schema, heads, taken] = await Promise.all([
    schemaOf(session, schemaRow),
    Promise.all(outline.lines.map(({ id }) => session.head(id))),
    schemaRow.separateDuties ? takenRole(session, schemaRow, row) : undefined,
  ]);
  for (const head of heads) if (head) session.remember('revisions', head);
  const headOf = (role: string) => heads[schemaRow.roles.indexOf(role)];
  const { decider, blind } = schemaRow;
  const editors = schema.roles.filter(({ id }) => id !== decider && !row.withdrawnRoles.includes(id));
  const status = statusOf(
    headOf(decider),
    editors.map(({ id }) => headOf(id)),
  );
  const heldRoles = session.rights.rolesOn(row);
  const decides = schema.managed || actsAsDecider(schemaRow, heldRoles, taken, status);
  const [lines, withdrawnLines]: [Line[], Line[]] = [[], []];
  const document: Document = {
    kind: 'document',
    id: row.id,
    name: row.name,
    keys: { schema: schemaRow, document: row },
    row,
    schema,
    status,
    final: status === 'final' ? headOf(decider) : undefined,
    heldRoles,
    takenRole: taken,
    decides,
    isBlind: blind && !decides && status !== 'final',
    hidden: fieldRulesFor(schema, heldRoles).hidden,
    lines,
    withdrawnLines,
  };
  for (const [index, { id, role: roleId }] of outline.lines.entries()) {
    const role = schema.roles.find((one) => one.id === roleId);
    const mayTake = document.isBlind && schemaRow.separateDuties && taken === undefined;
    const isBegun = mayTake && (await hasWork(session, heads[index]));
    if (!role || (document.isBlind && !seesWhileBlind(document, roleId, isBegun))) continue;
    const list = row.withdrawnRoles.includes(roleId) ? withdrawnLines : lines;
    list.push(lineOf(document, role, id, heads[index]));
  }
  return document;
}

/** Builds the user's view of a document. The caller must have checked `isVisible`. */
export const documentOf = (session: Session, row: DocumentRow): Promise<Document> =>
  session.view(row.id, () => buildDocument(session, row));

/** The length in characters of the document's current content: its final, or else `initial`. */
export const sizeOf = async (session: Session, { final, row }: Document): Promise<number> =>
  (final ?? (await session.row('revisions', row.initial)))?.size ?? 0;

export const isVisible = (session: Session, row: DocumentRow | undefined): row is DocumentRow =>
  row !== undefined && !row.purged && session.rights.seesDocument(row);

/** Returns the document, or undefined if it is missing, withdrawn or not visible to the user. */
export async function documentById(session: Session, id: string): Promise<Document | undefined> {
  const row = await session.row('documents', id);
  return isVisible(session, row) && !row.withdrawn ? documentOf(session, row) : undefined;
}

/**
 * Opens the document that a URI names, or throws. Names are unique only within a schema, so without one the key
 * must be an id.
 */
export async function openDocument(session: Session, params: Params): Promise<Document> {
  const key = params.document ?? '';
  session.workspace.prefetcher.forDocument(session, key);
  const schema = params.schema === undefined ? undefined : await openSchema(session, params);
  const row = await (schema
    ? lookUp(session, documentNamespace(schema.id), key)
    : session.row('documents', idIn(key) ?? ''));
  if (!isVisible(session, row) || (schema && row.schema !== schema.id)) throw new NotFoundError('document');
  const document = await documentOf(session, row);
  if (!row.withdrawn) return document;

  if (document.schema.row.withdrawn) await openSchema(session, { schema: row.schema });
  const restore = () => setWithdrawn(session, 'documents', row.id, false);
  throw new WithdrawnError(document, document.schema.managed ? restore : undefined);
}
