import { hash } from 'node:crypto';
import { t } from '../../../language/phrase.ts';
import type { TokenRow, UserRow } from '../../store/rows.ts';
import { allOf } from '../paging.ts';
import { ApiError } from '../errors.ts';
import { Session } from '../session.ts';
import { settingsFrom } from '../settings.ts';
import type { Workspace } from '../workspace.ts';
import { Rights } from './rights.ts';

/** `caller` stands for where the request comes from. */
interface NameAndPassword {
  name: string;
  password: string;
  caller: string;
}

export type Credentials = { token: string } | NameAndPassword;

export interface Identity {
  user: UserRow;
  token?: TokenRow;
  rights: Rights;
}

/** Tokens are long and random, so a fast hash protects them as well as a slow one would. */
export const hashOfToken = (secret: string): string => hash('sha256', secret, 'base64url');

export async function identify(
  { store }: Workspace,
  user?: UserRow,
  token?: TokenRow,
): Promise<Identity | undefined> {
  if (!user || user.withdrawn || user.disabled) return undefined;
  const assignments = await allOf(store.assignments, { user: user.id, withdrawn: false });
  return { user, token, rights: new Rights(user.admin, assignments, token) };
}

async function byToken(workspace: Workspace, secret: string): Promise<Identity> {
  const secretHash = hashOfToken(secret);
  const identity = await workspace.identities.get(`token ${secretHash}`, async () => {
    const [token] = await workspace.store.tokens.find({ where: { secretHash, withdrawn: false }, limit: 1 });
    return token && identify(workspace, await workspace.store.users.get(token.user), token);
  });
  if (identity?.token && identity.token.expires > Date.now()) return identity;
  throw new ApiError('unauthenticated', t`The token is unknown, has expired or was revoked. Sign in again.`);
}

async function byPassword(
  workspace: Workspace,
  { name, password, caller }: NameAndPassword,
): Promise<Identity> {
  // A guessed name can have any length, and what is remembered of it must not.
  const account = hash('sha256', name, 'base64url');
  const identity = await workspace.identities.get(`user ${account}`, async () => {
    const [user] = await workspace.store.users.find({ where: { name }, limit: 1 });
    return identify(workspace, user);
  });
  const attempt = { caller, account, allowance: settingsFrom(await workspace.settings()).maxSignInFailures };
  const matches = await workspace.passwords.matches(password, identity?.user.passwordHash, attempt);
  if (identity && matches) return identity;
  throw new ApiError('unauthenticated', t`The name or the password is wrong.`);
}

/** Without credentials the session is anonymous; with wrong ones there is none. */
export async function openSession(workspace: Workspace, credentials?: Credentials): Promise<Session> {
  const identity =
    credentials &&
    (await ('token' in credentials
      ? byToken(workspace, credentials.token)
      : byPassword(workspace, credentials)));
  const settings = settingsFrom(await workspace.settings(), identity?.user.preferences ?? {});
  return new Session(workspace, settings, identity);
}
