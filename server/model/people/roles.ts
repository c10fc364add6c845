import { t } from '../../../language/phrase.ts';
import type { RoleRow } from '../../store/rows.ts';
import { derivedId } from '../ids.ts';
import { checkNewName, lookUp, nameTaken, prepareRename } from '../names.ts';
import { allOf, orderBy, type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import { assertAllowed, NotFoundError, ApiError, WithdrawnError } from '../errors.ts';
import type { Session } from '../session.ts';
import type { Entity, Params } from '../entity.ts';
import { assertEdition, insert, setWithdrawn, update } from '../writes.ts';

export interface Role extends Entity<'role'> {
  row: RoleRow;
}

const namespace = { table: 'roles' } as const;

// The default roles have fixed ids, so that they stay the defaults after a rename.
const standardRole = (name: string) => ({ id: derivedId('role', name), name });
export const defaultDecider = standardRole('reviewer');
export const defaultRoles = [standardRole('editor_1'), standardRole('editor_2'), defaultDecider];

export const roleOf = (row: RoleRow): Role => ({
  kind: 'role',
  id: row.id,
  name: row.name,
  keys: { role: row },
  row,
});

export const lookUpRole = (session: Session, key: string): Promise<RoleRow | undefined> =>
  lookUp(session, namespace, key);

export async function openRole(session: Session, { role: key = '' }: Params): Promise<Role> {
  const row = await lookUpRole(session, key);
  if (!row) throw new NotFoundError('role');
  if (!row.withdrawn) return roleOf(row);
  const restore = () => setWithdrawn(session, 'roles', row.id, false);
  throw new WithdrawnError(roleOf(row), session.rights.admin ? restore : undefined);
}

export function listRoles(session: Session, request: PageRequest): Promise<Page<Role>> {
  return paginate(request, {
    order: request.sort === 'time' ? ['created', 'id'] : orderBy(request.sort),
    scans: [scanOf(session.store.roles, { withdrawn: request.withdrawn ?? false })],
    open: roleOf,
  });
}

export async function createRole(session: Session, name: string): Promise<Role> {
  assertAllowed(session.rights.admin);
  await checkNewName(session, namespace, name);
  const row = await insert(session, 'roles', { name });
  if (!row) throw nameTaken(name);
  return roleOf(row);
}

export async function renameRole(
  session: Session,
  role: Role,
  name: string,
  editions?: readonly string[],
): Promise<Role> {
  assertAllowed(session.rights.admin);
  const row = await update(session, 'roles', role.id, 'renamed', async (current) => {
    assertEdition(current, editions);
    return { name: await prepareRename(session, namespace, current, name) };
  });
  return roleOf(row);
}

/** The name of a document in which the role has revisions, if there is one. */
export async function documentUsing(
  session: Session,
  role: string,
  schema?: string,
): Promise<string | undefined> {
  const [revision] = await session.store.revisions.find({ where: { role, schema }, limit: 1 });
  return revision && (await session.row('documents', revision.document))?.name;
}

export const roleHasRevisions = (role: string, document: string): ApiError =>
  new ApiError('in-use', t`The role “${role}” has revisions, for example in the document “${document}”.`);

export async function withdrawRole(session: Session, role: Role): Promise<void> {
  assertAllowed(session.rights.admin);
  const document = await documentUsing(session, role.id);
  if (document !== undefined) throw roleHasRevisions(role.name, document);
  const [schema] = await allOf(session.store.schemas, { decider: role.id });
  if (schema)
    throw new ApiError('in-use', t`The role “${role.name}” is the decider of the schema “${schema.name}”.`);
  await setWithdrawn(session, 'roles', role.id, true);
}
