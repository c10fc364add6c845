import { t } from '../../../language/phrase.ts';
import type { InvitationRow } from '../../store/rows.ts';
import { type Entity, fixedKey, type Params } from '../entity.ts';
import { ApiError, assertAllowed, invalidField, NotFoundError, WithdrawnError } from '../errors.ts';
import { idIn } from '../ids.ts';
import { checkNewName } from '../names.ts';
import { allOf, orderBy, type Page, type PageRequest, paginate, scanOfRows } from '../paging.ts';
import { type Schema, schemaOf } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import { insert, update } from '../writes.ts';
import { lookUpRole, type Role } from './roles.ts';
import { hashOfToken, newSecret } from './secrets.ts';

export interface Invitation extends Entity<'invitation'> {
  row: InvitationRow;
  schema: Schema;
  /** Those of its roles that the schema still has. */
  roles: readonly Role[];
  /** Known only at the moment when the invitation is made. */
  secret?: string;
}

const day = 24 * 60 * 60;
const [defaultLifetime, maxLifetime] = [7 * day, 90 * day];

export const invitableRoles = ({ roles, readers }: Schema): Role[] => [...roles, ...readers];

export async function invitationOf(session: Session, row: InvitationRow): Promise<Invitation> {
  const schemaRow = await session.row('schemas', row.schema);
  if (!schemaRow) throw new NotFoundError('invitation');
  const schema = await schemaOf(session, schemaRow);
  const roles = invitableRoles(schema).filter(({ id }) => row.roles.includes(id));
  const keys = { invitation: fixedKey(row.id) };
  return { kind: 'invitation', id: row.id, name: row.name, keys, row, schema, roles };
}

/** Whether somebody has the invitation for good. A newcomer has it from the moment that their user exists. */
export async function isUsed({ store }: Session, { user }: InvitationRow): Promise<boolean> {
  return user !== '' && (await store.users.get(user)) !== undefined;
}

export const usedError = (): ApiError =>
  new ApiError('withdrawn', t`This invitation has been used. If that was you, sign in.`);

/** Why the invitation does not work, if it does not. */
export async function faultOf(session: Session, invitation: Invitation): Promise<ApiError | undefined> {
  const { row, schema, roles } = invitation;
  if (await isUsed(session, row)) return usedError();
  if (row.withdrawn || schema.row.withdrawn || roles.length === 0)
    return new ApiError('withdrawn', t`This invitation was revoked. Ask an administrator for a new one.`);
  if (row.expires <= Date.now())
    return new ApiError('withdrawn', t`This invitation has expired. Ask an administrator for a new one.`);
  return undefined;
}

export async function openInvitation(session: Session, params: Params): Promise<Invitation> {
  const row = session.rights.admin && (await session.row('invitations', idIn(params.invitation ?? '') ?? ''));
  if (!row) throw new NotFoundError('invitation');
  const invitation = await invitationOf(session, row);
  // A revoked link may have leaked, so it cannot be restored.
  if (row.withdrawn) throw new WithdrawnError(invitation);
  return invitation;
}

/** Lists the invitations that still work. They are few, so they are sorted in memory. */
export async function listInvitations(
  session: Session,
  schema: Schema | undefined,
  request: PageRequest,
): Promise<Page<Invitation>> {
  const where = { status: ['open', 'accepting'] as const, schema: schema?.id, withdrawn: false };
  return paginate(request, {
    order: orderBy(request.sort),
    scans: [scanOfRows(await allOf(session.store.invitations, where))],
    async open(row) {
      const invitation = await invitationOf(session, row);
      return (await faultOf(session, invitation)) ? undefined : invitation;
    },
  });
}

/** An invitation makes a user, which a token that is limited to one schema must not. */
function assertCanInvite(session: Session): void {
  assertAllowed(session.rights.admin);
}

async function rolesNamed(session: Session, schema: Schema, names: readonly string[]): Promise<Role[]> {
  if (names.length === 0) throw invalidField('roles', t`Choose at least one role.`);
  const roles = new Set<Role>();
  for (const name of names) {
    const row = await lookUpRole(session, name);
    const role = invitableRoles(schema).find(({ id }) => id === row?.id);
    if (!role) throw invalidField('roles', t`The schema “${schema.name}” has no role “${name}”.`);
    roles.add(role);
  }
  return [...roles];
}

export async function createInvitation(
  session: Session,
  schema: Schema,
  options: { roles: readonly string[]; name?: string; lifetime?: number },
): Promise<Invitation> {
  assertCanInvite(session);
  const { name, lifetime = defaultLifetime } = options;
  const roles = await rolesNamed(session, schema, options.roles);
  if (lifetime < 1 || lifetime > maxLifetime)
    throw invalidField('lifetime', t`An invitation can last between 1 and ${maxLifetime} seconds.`);
  if (name !== undefined) await checkNewName(session, { table: 'users' }, name);
  const secret = newSecret();
  const row = await insert(session, 'invitations', {
    name: name ?? roles.map((role) => role.name).join(', '),
    schema: schema.id,
    roles: roles.map(({ id }) => id),
    userName: name ?? null,
    secretHash: hashOfToken(secret),
    expires: Date.now() + lifetime * 1000,
    status: 'open',
    newcomer: '',
    user: '',
  });
  if (!row) throw new ApiError('conflict', t`This invitation has already been made.`);
  return { ...(await invitationOf(session, row)), secret };
}

export async function revokeInvitation(session: Session, { id }: Invitation): Promise<void> {
  assertCanInvite(session);
  await update(session, 'invitations', id, 'withdrawn', async (row) => {
    if (!(await isUsed(session, row))) return { withdrawn: true };
    throw new ApiError('conflict', t`This invitation has been used. Take the roles away instead.`);
  });
}
