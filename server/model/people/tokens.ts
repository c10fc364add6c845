import { t } from '../../../language/phrase.ts';
import type { TokenRow } from '../../store/rows.ts';
import { idIn } from '../ids.ts';
import { checkName } from '../names.ts';
import { allOf, orderBy, type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import { assertAllowed, invalidField, NotFoundError, ApiError, WithdrawnError } from '../errors.ts';
import { Session } from '../session.ts';
import { fixedKey, type Entity, type Params } from '../entity.ts';
import { insert, setWithdrawn, update } from '../writes.ts';
import { Rights } from './rights.ts';
import { hashOfToken, newSecret } from './secrets.ts';
import { assertPasswordsAllowed } from './sign-in-policy.ts';
import { hashPassword, openUser, type User, userOf } from './users.ts';

export interface Token extends Entity<'token'> {
  row: TokenRow;
  owner: User;
  /** Known only at the moment when the token is made. */
  secret?: string;
}

export const tokenOf = (owner: User, row: TokenRow): Token => ({
  kind: 'token',
  id: row.id,
  name: row.name,
  keys: { ...owner.keys, token: fixedKey(row.id) },
  row,
  owner,
});

/**
 * Whether the session may manage this user's tokens and password. A limited token may not, as that would escalate
 * its rights.
 */
export const canManageCredentials = (session: Session, user: User): boolean =>
  user.showsDetails && !session.rights.limited;

export async function openTokenOwner(session: Session, params: Params): Promise<User> {
  const owner = await openUser(session, params);
  if (!canManageCredentials(session, owner)) throw new NotFoundError();
  return owner;
}

export async function openToken(session: Session, params: Params): Promise<Token> {
  const owner = await openTokenOwner(session, params);
  const row = await session.row('tokens', idIn(params.token ?? '') ?? '');
  if (row?.user !== owner.id) throw new NotFoundError('token');
  // A revoked token may have leaked, so it cannot be restored.
  if (row.withdrawn) throw new WithdrawnError(tokenOf(owner, row));
  return tokenOf(owner, row);
}

export function listTokens(session: Session, owner: User, request: PageRequest): Promise<Page<Token>> {
  return paginate(request, {
    order: orderBy(request.sort),
    scans: [scanOf(session.store.tokens, { user: owner.id, withdrawn: false })],
    open: (row) => (row.expires > Date.now() ? tokenOf(owner, row) : undefined),
  });
}

export async function createToken(
  session: Session,
  owner: User,
  options: { name: string; lifetime?: number; readOnly?: boolean; schema?: string },
): Promise<Token> {
  assertAllowed(canManageCredentials(session, owner), t`A limited token cannot make other tokens.`);
  const { tokenLifetime } = session.settings;
  const { lifetime = tokenLifetime, readOnly = false, schema = null } = options;
  if (lifetime < 1 || lifetime > tokenLifetime) {
    throw invalidField('lifetime', t`A token can last between 1 and ${tokenLifetime} seconds.`);
  }
  const secret = newSecret();
  const row = await insert(session, 'tokens', {
    name: checkName(session, options.name),
    user: owner.id,
    secretHash: hashOfToken(secret),
    expires: Date.now() + lifetime * 1000,
    readOnly,
    schema,
  });
  if (!row) throw new ApiError('conflict', t`This token has already been made.`);
  return { ...tokenOf(owner, row), secret };
}

export const signInTokenName = 'sign-in';

export const createSignInToken = (session: Session): Promise<Token> =>
  createToken(session, userOf(session, session.user), { name: signInTokenName });

export async function renameToken(session: Session, token: Token, name: string): Promise<Token> {
  const edits = { name: checkName(session, name) };
  return tokenOf(token.owner, await update(session, 'tokens', token.id, 'renamed', () => edits));
}

export async function revokeToken(session: Session, id: string): Promise<void> {
  await setWithdrawn(session, 'tokens', id, true);
}

/** Revokes the token in use. Even a read-only token may revoke itself. */
export async function signOut({ workspace, settings, identity }: Session): Promise<void> {
  if (identity?.token)
    await revokeToken(new Session(workspace, settings, identity, Rights.none), identity.token.id);
}

/** A password would let a provider's user bypass the provider, so only the server's own machine can give them one. */
export const canChangePassword = (session: Session, user: User): boolean =>
  canManageCredentials(session, user) &&
  session.workspace.signInPolicy.allowsPasswords &&
  (user.row.externalId === null || !session.identity);

/** Sets a password, and revokes the user's other tokens, since whoever knew the old password could have made them. */
export async function changePassword(
  session: Session,
  user: User,
  { password, current }: { password: string; current?: string },
): Promise<User> {
  assertAllowed(
    canManageCredentials(session, user),
    t`You may change only your own password, and not with a limited token.`,
  );
  assertPasswordsAllowed(session.workspace);
  assertAllowed(
    canChangePassword(session, user),
    t`This user signs in through the provider, and has no password.`,
  );
  const attempt = { caller: user.id, account: user.id, maxFailures: session.settings.maxSignInFailures };
  if (
    user.isSelf &&
    !(await session.workspace.passwords.matches(current ?? '', user.row.passwordHash, attempt))
  ) {
    throw invalidField('current', t`The current password is wrong.`);
  }
  const passwordHash = await hashPassword(session, password);
  const row = await update(session, 'users', user.id, 'changed', () => ({ passwordHash }));
  const tokens = await allOf(session.store.tokens, { user: user.id, withdrawn: false });
  await Promise.all(
    tokens.filter(({ id }) => id !== session.token?.id).map(({ id }) => revokeToken(session, id)),
  );
  return userOf(session, row);
}
