import { t } from '../../../language/phrase.ts';
import type { AssignmentRow } from '../../store/rows.ts';
import { type Document, openDocument } from '../documents/documents.ts';
import { derivedId, isId } from '../ids.ts';
import { allOf, orderBy, type Page, type PageRequest, paginate, scanOf, scanOfRows } from '../paging.ts';
import { assertAllowed, ifPresent, invalidField, NotFoundError, WithdrawnError } from '../errors.ts';
import { openSchema, type Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import type { Entity, Params } from '../entity.ts';
import { fold } from '../search/fold.ts';
import { insert, setWithdrawn, update } from '../writes.ts';
import { openRole, type Role } from './roles.ts';
import { openUser, type User } from './users.ts';
import { isSameName } from '../names.ts';
import { sortKeyOf } from '../../store/sort-key.ts';

/** What a role can be held on. */
export type AssignmentScope = Schema | Document;

export interface Assignment extends Entity<'assignment'> {
  scope: AssignmentScope;
  user: User;
  role: Role;
  /** Undefined when the role has never been given there. */
  row?: AssignmentRow;
}

export const schemaOfScope = (scope: AssignmentScope): Schema =>
  scope.kind === 'schema' ? scope : scope.schema;

const columnsFor = (scope: AssignmentScope) => ({
  schema: schemaOfScope(scope).id,
  document: scope.kind === 'document' ? scope.id : '',
});

export const openAssignmentScope = (session: Session, params: Params): Promise<AssignmentScope> =>
  params.document === undefined ? openSchema(session, params) : openDocument(session, params);

async function assignmentOf(
  session: Session,
  scope: AssignmentScope,
  user: User,
  role: Role,
): Promise<Assignment> {
  const id = derivedId(scope.id, user.id, role.id);
  const keys = { ...scope.keys, ...user.keys, ...role.keys };
  const row = await session.row('assignments', id);
  return { kind: 'assignment', id, name: `${user.name}: ${role.name}`, keys, scope, user, role, row };
}

const userAndRole = (session: Session, params: Params) =>
  Promise.all([ifPresent(openUser(session, params)), ifPresent(openRole(session, params))]);

/** Builds the assignment of a role to a user in a scope, whether or not it is stored yet. */
export async function assignmentAt(
  session: Session,
  scope: AssignmentScope,
  params: Params,
): Promise<Assignment> {
  const [user, role] = await userAndRole(session, params);
  if (!user) throw invalidField('user', t`There is no user “${params.user ?? ''}”.`);
  if (!role) throw invalidField('role', t`There is no role “${params.role ?? ''}”.`);
  return assignmentOf(session, scope, user, role);
}

/**
 * Returns undefined unless the assignment is stored and visible to the user. Withdrawn assignments are returned
 * too.
 */
async function storedAssignment(
  session: Session,
  scope: AssignmentScope,
  params: Params,
): Promise<Assignment | undefined> {
  const [user, role] = await userAndRole(session, params);
  if (!user || !role || !(schemaOfScope(scope).managed || user.isSelf)) return undefined;
  const assignment = await assignmentOf(session, scope, user, role);
  return assignment.row && assignment;
}

export async function openAssignment(session: Session, params: Params): Promise<Assignment> {
  const scope = await openAssignmentScope(session, params);
  const assignment = await storedAssignment(session, scope, params);
  if (!assignment) throw new NotFoundError('role');
  if (!assignment.row?.withdrawn) return assignment;
  throw new WithdrawnError(
    assignment,
    schemaOfScope(scope).managed ? () => assign(session, assignment) : undefined,
  );
}

/**
 * Finds an assignment by its id, or by a name such as `ada: editor_1`. The user's and role's names may contain
 * colons too.
 */
export async function findAssignment(
  session: Session,
  scope: AssignmentScope,
  key: string,
): Promise<Assignment | undefined> {
  const row = isId(key) ? await session.row('assignments', key) : undefined;
  const { roles, readers } = schemaOfScope(scope);
  const interpretations = [...roles, ...readers]
    .map(({ id, name }) => ({ id, suffix: `: ${name}` }))
    .flatMap(({ id, suffix }) =>
      [suffix, suffix.normalize('NFC'), suffix.normalize('NFD')]
        .filter((spelling) => key.endsWith(spelling))
        .slice(0, 1)
        .map(({ length }) => ({ user: key.slice(0, -length), role: id })),
    );
  for (const { user, role } of row ? [row] : interpretations) {
    const found = await storedAssignment(session, scope, { user, role });
    if (found && !found.row?.withdrawn && (found.id === key || isSameName(found.name, key))) return found;
  }
  return undefined;
}

export async function listAssignments(
  session: Session,
  scope: AssignmentScope,
  request: PageRequest,
): Promise<Page<Assignment>> {
  const { assignments } = session.store;
  const user = schemaOfScope(scope).managed ? undefined : session.user.id;
  const where = { ...columnsFor(scope), user, withdrawn: false };
  const substring = fold(request.nameContains ?? '');
  async function open(row: AssignmentRow): Promise<Assignment | undefined> {
    session.remember('assignments', row);
    const assignment = await storedAssignment(session, scope, { user: row.user, role: row.role });
    return assignment && fold(assignment.name).includes(substring) ? assignment : undefined;
  }
  if (request.sort === 'time') {
    return paginate(request, { order: ['created', 'id'], scans: [scanOf(assignments, where)], open });
  }
  // An assignment's name is made of its user's and its role's, so no index has this order and the sort is in memory.
  const all = await Promise.all((await allOf(assignments, where)).map(open));
  const scan = scanOfRows(
    all.filter((one) => one !== undefined).map((one) => ({ ...one, sortKey: sortKeyOf(one.name) })),
  );
  return paginate(request, { order: orderBy(request.sort), scans: [scan], open: (one) => one });
}

/** Stores an assignment or restores it, and checks no rights. Giving by hand what a group gave makes it stay. */
export async function storeAssignment(
  session: Session,
  fields: Pick<AssignmentRow, 'user' | 'role' | 'schema' | 'document'>,
  { byGroup = false } = {},
): Promise<AssignmentRow> {
  const id = derivedId(fields.document || fields.schema, fields.user, fields.role);
  const inserted = await insert(session, 'assignments', { id, ...fields, ...(byGroup && { byGroup }) });
  if (inserted) return inserted;
  const source = (row: AssignmentRow) => ((row.byGroup ?? false) === byGroup ? {} : { byGroup });
  const held = await update(session, 'assignments', id, 'restored', (row) =>
    row.withdrawn ? { withdrawn: false, ...source(row) } : {},
  );
  return held.byGroup && !byGroup ? update(session, 'assignments', id, 'changed', source) : held;
}

/** Assigns the role, or restores a withdrawn assignment. It is idempotent. */
export async function assign(session: Session, assignment: Assignment): Promise<Assignment> {
  const { scope, user, role } = assignment;
  const schema = schemaOfScope(scope);
  assertAllowed(schema.managed);
  if (![...schema.roles, ...schema.readers].some((listed) => listed.id === role.id)) {
    throw invalidField('role', t`The schema “${schema.name}” has no role “${role.name}”.`);
  }
  const row = await storeAssignment(session, { user: user.id, role: role.id, ...columnsFor(scope) });
  return { ...assignment, row };
}

export async function unassign(session: Session, { id, scope }: Assignment): Promise<void> {
  assertAllowed(schemaOfScope(scope).managed);
  await setWithdrawn(session, 'assignments', id, true);
}
