// Accepting an invitation takes several writes, of which one commits. For a signed-in user that is the update that
// names them in the invitation. For a newcomer that update only fixes the new user's id, and the insert of that user
// commits. The roles follow, and `finishAcceptances` gives them if a crash came in between.
import { t } from '../../../language/phrase.ts';
import type { InvitationRow, UserRow } from '../../store/rows.ts';
import { ApiError, assertAllowed, invalidField, NotFoundError } from '../errors.ts';
import { newId } from '../ids.ts';
import { checkNewName, isSameName, nameTaken } from '../names.ts';
import { allOf } from '../paging.ts';
import { Session } from '../session.ts';
import { insert, update } from '../writes.ts';
import { storeAssignment } from './assignments.ts';
import { faultOf, type Invitation, invitationOf, isUsed, usedError } from './invitations.ts';
import { Rights } from './rights.ts';
import { hashOfToken } from './secrets.ts';
import { assertPasswordsAllowed } from './sign-in-policy.ts';
import { hashPassword, newUserFields } from './users.ts';

/** Gives the roles, if the acceptance has committed. It can be repeated, also by several processes at once. */
async function finishAcceptance({ workspace, settings, store }: Session, row: InvitationRow): Promise<void> {
  const user = row.status === 'accepting' && (await store.users.get(row.user));
  if (!user) return;
  const session = new Session(workspace, settings, { user, rights: Rights.all });
  for (const { id: role } of (await invitationOf(session, row)).roles)
    await storeAssignment(session, { user: user.id, role, schema: row.schema, document: '' });
  await update(session, 'invitations', row.id, 'accepted', () => ({ status: 'accepted' as const }));
}

/** Completes the acceptances that a crash has interrupted. */
export async function finishAcceptances(session: Session): Promise<void> {
  for (const row of await allOf(session.store.invitations, { status: 'accepting' }))
    await finishAcceptance(session, row);
}

/** The invitation that has this secret. It throws unless the invitation still works. */
export async function invitationWithSecret(session: Session, secret: string): Promise<Invitation> {
  const where = { secretHash: hashOfToken(secret) };
  const [row] = await session.store.invitations.find({ where, limit: 1 });
  if (!row) throw new NotFoundError('invitation');
  await finishAcceptance(session, row);
  const invitation = await invitationOf(session, row);
  const fault = await faultOf(session, invitation);
  if (fault) throw fault;
  return invitation;
}

function reserve(
  session: Session,
  invitation: Invitation,
  holderOf: (row: InvitationRow) => Partial<InvitationRow>,
): Promise<InvitationRow> {
  return update(session, 'invitations', invitation.id, 'used', async (row) => {
    const fault = await faultOf(session, { ...invitation, row });
    if (fault) throw fault;
    return { status: 'accepting' as const, ...holderOf(row) };
  });
}

function nameFor({ row: { userName } }: Invitation, chosen: string | undefined): string {
  if (userName !== null && chosen !== undefined && !isSameName(chosen, userName))
    throw invalidField('name', t`This invitation is for the name “${userName}”.`);
  const name = userName ?? chosen;
  if (name === undefined) throw invalidField('name', t`A name cannot be blank.`);
  return name;
}

/** Makes a user who has the invitation's roles. */
export async function joinAsNewcomer(
  { workspace }: Session,
  invitation: Invitation,
  chosen: { name?: string; password: string },
): Promise<UserRow> {
  assertPasswordsAllowed(workspace);
  const session = await Session.ofServer(workspace);
  const name = nameFor(invitation, chosen.name);
  await checkNewName(session, { table: 'users' }, name);
  const passwordHash = await hashPassword(session, chosen.password);
  const id = newId();
  const row = await reserve(session, invitation, ({ user }) => (user ? {} : { user: id, newcomer: id }));
  const user = await insert(session, 'users', { ...newUserFields, id: row.newcomer, name, passwordHash });
  if (!user) throw (await isUsed(session, row)) ? usedError() : nameTaken(name);
  await finishAcceptance(session, row);
  return user;
}

/** Gives the invitation's roles to the user who is signed in. */
export async function joinAsSelf(session: Session, invitation: Invitation): Promise<void> {
  const { id } = session.user;
  assertAllowed(!session.rights.limited, t`A limited token cannot accept an invitation.`);
  const row = await reserve(session, invitation, ({ user }) => {
    if (user === '') return { user: id };
    // The newcomer's insert may still be on its way, so the invitation cannot be taken from them.
    throw new ApiError('conflict', t`Somebody has begun to make a new account with this invitation.`);
  });
  await finishAcceptance(session, row);
}
