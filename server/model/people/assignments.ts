import { t } from '../../../language/phrase.ts';
import type { AssignmentRow } from '../../store/rows.ts';
import { type Document, openDocument } from '../documents/documents.ts';
import { derivedId, isId } from '../ids.ts';
import { allOf, type Page, type PageRequest, paginate, scanOf, scanOfRows } from '../paging.ts';
import { assertAllowed, ifPresent, invalidField, NotFoundError, WithdrawnError } from '../errors.ts';
import { openSchema, type Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import type { Entity, Params } from '../entity.ts';
import { fold } from '../search/words.ts';
import { insert, setWithdrawn } from '../writes.ts';
import { openRole, type Role } from './roles.ts';
import { openUser, type User } from './users.ts';

/** What a role can be held on. */
export type AssignmentScope = Schema | Document;

export interface Assignment extends Entity<'assignment'> {
  scope: AssignmentScope;
  user: User;
  role: Role;
  /** Undefined when the role has never been given there. */
  row?: AssignmentRow;
}

export const schemaAt = (place: AssignmentScope): Schema => (place.kind === 'schema' ? place : place.schema);

const columnsFor = (place: AssignmentScope) => ({
  schema: schemaAt(place).id,
  document: place.kind === 'document' ? place.id : '',
});

export const openAssignmentScope = (session: Session, params: Params): Promise<AssignmentScope> =>
  params.document === undefined ? openSchema(session, params) : openDocument(session, params);

async function assignmentOf(
  session: Session,
  place: AssignmentScope,
  user: User,
  role: Role,
): Promise<Assignment> {
  const id = derivedId(place.id, user.id, role.id);
  const keys = { ...place.keys, ...user.keys, ...role.keys };
  const row = await session.row('assignments', id);
  return { kind: 'assignment', id, name: `${user.name}: ${role.name}`, keys, scope: place, user, role, row };
}

const userAndRole = (session: Session, params: Params) =>
  Promise.all([ifPresent(openUser(session, params)), ifPresent(openRole(session, params))]);

/** The assignment that would give this user this role there, whether or not it is held. */
export async function assignmentAt(
  session: Session,
  place: AssignmentScope,
  params: Params,
): Promise<Assignment> {
  const [user, role] = await userAndRole(session, params);
  if (!user) throw invalidField('user', t`There is no user “${params.user ?? ''}”.`);
  if (!role) throw invalidField('role', t`There is no role “${params.role ?? ''}”.`);
  return assignmentOf(session, place, user, role);
}

/** Undefined unless the role has been given there and that is in the user's sight. It may have been taken away since. */
async function givenAt(
  session: Session,
  place: AssignmentScope,
  params: Params,
): Promise<Assignment | undefined> {
  const [user, role] = await userAndRole(session, params);
  if (!user || !role || !(schemaAt(place).managed || user.isSelf)) return undefined;
  const assignment = await assignmentOf(session, place, user, role);
  return assignment.row && assignment;
}

export async function openAssignment(session: Session, params: Params): Promise<Assignment> {
  const place = await openAssignmentScope(session, params);
  const assignment = await givenAt(session, place, params);
  if (!assignment) throw new NotFoundError('role');
  if (!assignment.row?.withdrawn) return assignment;
  throw new WithdrawnError(
    assignment,
    schemaAt(place).managed ? () => assign(session, assignment) : undefined,
  );
}

/** The key is an id, or a name such as `ada: editor_1`, whose own parts may hold a colon. */
export async function findAssignment(
  session: Session,
  place: AssignmentScope,
  key: string,
): Promise<Assignment | undefined> {
  const row = isId(key) ? await session.row('assignments', key) : undefined;
  const readings = schemaAt(place)
    .roles.filter(({ name }) => key.endsWith(`: ${name}`))
    .map(({ id, name }) => ({ user: key.slice(0, -`: ${name}`.length), role: id }));
  for (const { user, role } of row ? [row] : readings) {
    const found = await givenAt(session, place, { user, role });
    if (found && !found.row?.withdrawn && [found.id, found.name].includes(key)) return found;
  }
  return undefined;
}

export async function listAssignments(
  session: Session,
  place: AssignmentScope,
  request: PageRequest,
): Promise<Page<Assignment>> {
  const { assignments } = session.store;
  const user = schemaAt(place).managed ? undefined : session.user.id;
  const where = { ...columnsFor(place), user, withdrawn: false };
  const part = fold(request.nameContains ?? '');
  async function open(row: AssignmentRow): Promise<Assignment | undefined> {
    session.remember('assignments', row);
    const assignment = await givenAt(session, place, { user: row.user, role: row.role });
    return assignment && fold(assignment.name).includes(part) ? assignment : undefined;
  }
  if (request.sort === 'time') {
    return paginate(request, { order: ['created', 'id'], scans: [scanOf(assignments, where)], open });
  }
  // The names are the users' and the roles', so no index has this order.
  const all = await Promise.all((await allOf(assignments, where)).map(open));
  const scan = scanOfRows(all.filter((one) => one !== undefined));
  return paginate(request, { order: ['name', 'id'], scans: [scan], open: (one) => one });
}

/** Gives the role. Giving it again changes nothing. */
export async function assign(session: Session, assignment: Assignment): Promise<Assignment> {
  const { id, scope: place, user, role } = assignment;
  const schema = schemaAt(place);
  assertAllowed(schema.managed);
  if (!schema.roles.some((listed) => listed.id === role.id)) {
    throw invalidField('role', t`The schema “${schema.name}” has no role “${role.name}”.`);
  }
  const fields = { id, user: user.id, role: role.id, ...columnsFor(place) };
  const row =
    (await insert(session, 'assignments', fields)) ?? (await setWithdrawn(session, 'assignments', id, false));
  return { ...assignment, row };
}

export async function unassign(session: Session, { id, scope: place }: Assignment): Promise<void> {
  assertAllowed(schemaAt(place).managed);
  await setWithdrawn(session, 'assignments', id, true);
}
