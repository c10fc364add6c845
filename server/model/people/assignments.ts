import { t } from '../../../language/phrase.ts';
import type { AssignmentRow } from '../../store/rows.ts';
import { type Document, openDocument } from '../documents/documents.ts';
import { derivedId } from '../ids.ts';
import { allOf, type Page, type PageRequest, paginate, scanOfRows } from '../paging.ts';
import { demand, ifPresent, invalidField, NotFound, Withdrawn } from '../refusal.ts';
import { openSchema, type Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import type { Thing, Wanted } from '../thing.ts';
import { insert, setWithdrawn } from '../writes.ts';
import { openRole, type Role } from './roles.ts';
import { openUser, type User } from './users.ts';

/** What a role can be held on. */
export type Place = Schema | Document;

export interface Assignment extends Thing<'assignment'> {
  place: Place;
  user: User;
  role: Role;
  /** Undefined when the role has never been given there. */
  row?: AssignmentRow;
}

export const schemaAt = (place: Place): Schema => (place.kind === 'schema' ? place : place.schema);

const columnsFor = (place: Place) => ({
  schema: schemaAt(place).id,
  document: place.kind === 'document' ? place.id : '',
});

export const openPlace = (session: Session, wanted: Wanted): Promise<Place> =>
  wanted.document === undefined ? openSchema(session, wanted) : openDocument(session, wanted);

/** The assignment that would give this user this role there, whether or not it is held. */
export async function assignmentAt(session: Session, place: Place, wanted: Wanted): Promise<Assignment> {
  const [user, role] = await Promise.all([
    ifPresent(openUser(session, wanted)),
    ifPresent(openRole(session, wanted)),
  ]);
  if (!user) throw invalidField('user', t`There is no user “${wanted.user ?? ''}”.`);
  if (!role) throw invalidField('role', t`There is no role “${wanted.role ?? ''}”.`);
  const id = derivedId(place.id, user.id, role.id);
  const keys = { ...place.keys, ...user.keys, ...role.keys };
  const row = await session.row('assignments', id);
  return { kind: 'assignment', id, name: `${user.name}: ${role.name}`, keys, place, user, role, row };
}

const isInSight = (session: Session, { place, user }: Assignment) => schemaAt(place).managed || user.isSelf;

export async function openAssignment(session: Session, wanted: Wanted): Promise<Assignment> {
  const place = await openPlace(session, wanted);
  const known = await Promise.all([
    ifPresent(openUser(session, wanted)),
    ifPresent(openRole(session, wanted)),
  ]);
  const assignment = known.every(Boolean) ? await assignmentAt(session, place, wanted) : undefined;
  if (!assignment?.row || !isInSight(session, assignment)) throw new NotFound('role');
  if (!assignment.row.withdrawn) return assignment;
  throw new Withdrawn(assignment, schemaAt(place).managed ? () => assign(session, assignment) : undefined);
}

export async function listAssignments(
  session: Session,
  place: Place,
  request: PageRequest,
): Promise<Page<Assignment>> {
  const where = { ...columnsFor(place), withdrawn: false };
  const rows = schemaAt(place).managed
    ? await allOf(session.store.assignments, where)
    : await allOf(session.store.assignments, { ...where, user: session.user.id });
  const opened = await Promise.all(
    rows.map(({ user, role }) => ifPresent(openAssignment(session, { ...idsOf(place), user, role }))),
  );
  const listed = opened
    .filter((one) => one !== undefined)
    .map((one) => ({ ...one, created: one.row?.created ?? 0 }));
  return paginate(request, {
    order: request.sort === 'name' ? ['name', 'id'] : ['created', 'id'],
    scans: [scanOfRows(listed)],
    open: (assignment) => assignment,
  });
}

const idsOf = (place: Place): Wanted => ({
  schema: schemaAt(place).id,
  document: columnsFor(place).document || undefined,
});

/** Gives the role. Giving it again changes nothing. */
export async function assign(session: Session, assignment: Assignment): Promise<Assignment> {
  const { id, place, user, role } = assignment;
  const schema = schemaAt(place);
  demand(schema.managed);
  if (!schema.roles.some((listed) => listed.id === role.id)) {
    throw invalidField('role', t`The schema “${schema.name}” has no role “${role.name}”.`);
  }
  const fields = { id, user: user.id, role: role.id, ...columnsFor(place) };
  const row =
    (await insert(session, 'assignments', fields)) ?? (await setWithdrawn(session, 'assignments', id, false));
  return { ...assignment, row };
}

export async function unassign(session: Session, { id, place }: Assignment): Promise<void> {
  demand(schemaAt(place).managed);
  await setWithdrawn(session, 'assignments', id, true);
}
