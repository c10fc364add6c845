import { t } from '../../../language/phrase.ts';
import type { UserRow } from '../../store/rows.ts';
import { checkNewName, lookUp, nameTaken, prepareRename } from '../names.ts';
import { allOf, orderBy, type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import { assertAllowed, invalidField, NotFoundError, ApiError, WithdrawnError } from '../errors.ts';
import type { Session } from '../session.ts';
import type { Entity, Params } from '../entity.ts';
import { assertEdition, insert, setWithdrawn, update } from '../writes.ts';

export interface User extends Entity<'user'> {
  row: UserRow;
  isSelf: boolean;
  /** Whether the viewer may see more than the name: true for the user themselves and for administrators. */
  showsDetails: boolean;
}

const namespace = { table: 'users' } as const;
const [minPasswordLength, maxPasswordLength] = [8, 1024];

export function userOf(session: Session, row: UserRow): User {
  const isSelf = row.id === session.identity?.user.id;
  const showsDetails = isSelf || session.rights.admin;
  return { kind: 'user', id: row.id, name: row.name, keys: { user: row }, row, isSelf, showsDetails };
}

/** An issuer is a URL, and so has no space in it. */
export const externalIdOf = (issuer: string, subject: string): string => `${issuer} ${subject}`;

export function externalIdentityOf({ externalId }: UserRow): { issuer: string; subject: string } | undefined {
  const [issuer, ...rest] = externalId?.split(' ') ?? [];
  return issuer === undefined ? undefined : { issuer, subject: rest.join(' ') };
}

/** Returns withdrawn users too, since their names stay on their work. */
export async function userById(session: Session, id: string | null): Promise<User | undefined> {
  const row = id === null ? undefined : await session.row('users', id);
  return row && userOf(session, row);
}

/** Somebody who only reads what is published has no business with the team, and sees no user but themselves. */
const isVisible = ({ rights, identity }: Session, { id }: UserRow): boolean =>
  id === identity?.user.id || rights.readerGrants.length === 0 || rights.visibleSchemas()?.length !== 0;

export async function openUser(session: Session, { user: key = '' }: Params): Promise<User> {
  const row = await lookUp(session, namespace, key);
  if (!row || !isVisible(session, row)) throw new NotFoundError('user');
  const user = userOf(session, row);
  if (!row.withdrawn) return user;
  throw new WithdrawnError(
    user,
    session.rights.admin ? () => setWithdrawn(session, 'users', row.id, false) : undefined,
  );
}

export function listUsers(session: Session, request: PageRequest): Promise<Page<User>> {
  return paginate(request, {
    order: orderBy(request.sort),
    scans: [scanOf(session.store.users, { withdrawn: request.withdrawn ?? false })],
    open: (row) => (isVisible(session, row) ? userOf(session, row) : undefined),
  });
}

export async function hashPassword(session: Session, password: string): Promise<string> {
  if (password.length < minPasswordLength || password.length > maxPasswordLength) {
    throw invalidField(
      'password',
      t`A password needs between ${minPasswordLength} and ${maxPasswordLength} characters.`,
    );
  }
  return session.workspace.passwords.hash(password, session.identity?.user.id);
}

export const newUserFields = {
  passwordHash: '',
  externalId: null,
  admin: false,
  disabled: false,
  preferences: {},
};

export async function createUser(
  session: Session,
  { name, password, admin = false }: { name: string; password: string; admin?: boolean },
): Promise<User> {
  assertAllowed(session.rights.admin);
  await checkNewName(session, namespace, name);
  const passwordHash = await hashPassword(session, password);
  const row = await insert(session, 'users', { ...newUserFields, name, passwordHash, admin });
  if (!row) throw nameTaken(name);
  return userOf(session, row);
}

async function hasOtherAdministrator(session: Session, id: string): Promise<boolean> {
  const administrators = await allOf(session.store.users, { admin: true, disabled: false, withdrawn: false });
  return administrators.some((other) => other.id !== id);
}

/** Updates a user, unless that would leave nobody to run the server. */
async function updateKeepingAnAdministrator(
  session: Session,
  { id }: User,
  action: string,
  edit: (row: UserRow) => Promise<Partial<UserRow>>,
): Promise<UserRow> {
  const lastAdministratorError = new ApiError(
    'in-use',
    t`This is the last administrator. Make someone else an administrator first.`,
  );
  const isActiveAdministrator = (row: UserRow) => row.admin && !row.disabled && !row.withdrawn;
  const removal = { happens: false };
  const row = await update(session, 'users', id, action, async (current) => {
    const edits = await edit(current);
    removal.happens = isActiveAdministrator(current) && !isActiveAdministrator({ ...current, ...edits });
    if (removal.happens && !(await hasOtherAdministrator(session, id))) throw lastAdministratorError;
    return edits;
  });
  // Two administrators who remove each other at the same moment both pass the check above, so check again and undo.
  if (!removal.happens || (await hasOtherAdministrator(session, id))) return row;
  await update(session, 'users', id, 'restored', () => ({ admin: true, disabled: false, withdrawn: false }));
  throw lastAdministratorError;
}

export async function editUser(
  session: Session,
  user: User,
  edits: { name?: string; admin?: boolean; disabled?: boolean },
  editions?: readonly string[],
): Promise<User> {
  assertAllowed(session.rights.admin);
  const row = await updateKeepingAnAdministrator(session, user, 'changed', async (current) => {
    assertEdition(current, editions);
    return {
      name: await prepareRename(session, namespace, current, edits.name),
      admin: edits.admin ?? current.admin,
      // Once an administrator has changed the flag, it is no longer a group's to take away.
      adminByGroup: current.adminByGroup && edits.admin !== false,
      disabled: edits.disabled ?? current.disabled,
    };
  });
  return userOf(session, row);
}

export async function withdrawUser(session: Session, user: User): Promise<void> {
  assertAllowed(session.rights.admin);
  await updateKeepingAnAdministrator(session, user, 'withdrawn', () => Promise.resolve({ withdrawn: true }));
}
