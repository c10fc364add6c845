import { hash } from 'node:crypto';
import { t } from '../../../language/phrase.ts';
import type { TokenRow, UserRow } from '../../store/rows.ts';
import { allOf } from '../paging.ts';
import { ApiError } from '../errors.ts';
import { Session } from '../session.ts';
import { settingsFrom } from '../settings.ts';
import type { Workspace } from '../workspace.ts';
import { isJwt, tokenRowForJwt } from './access-tokens.ts';
import { Rights } from './rights.ts';
import { hashOfToken } from './secrets.ts';
import { mayUsePassword, passwordsAreOff, takesPasswords } from './sign-in-policy.ts';
import { readNamed } from '../names.ts';

/** `caller` identifies the request's source address, for throttling. */
interface NameAndPassword {
  name: string;
  password: string;
  caller: string;
}

interface BearerToken {
  token: string;
  /** The root's URL as the connection proves it, for checking the audience of a provider's access token. */
  localRoot?: string;
}

export type Credentials = BearerToken | NameAndPassword;

export interface Identity {
  user: UserRow;
  token?: TokenRow;
  rights: Rights;
}

export async function identify(
  { store }: Workspace,
  user?: UserRow,
  token?: TokenRow,
): Promise<Identity | undefined> {
  if (!user || user.withdrawn || user.disabled) return undefined;
  const assignments = await allOf(store.assignments, { user: user.id, withdrawn: false });
  const schemas = await allOf(store.schemas, { id: [...new Set(assignments.map(({ schema }) => schema))] });
  const readers = new Map(schemas.map(({ id, readers }) => [id, readers]));
  const reading = assignments.filter(({ schema, role }) => readers.get(schema)?.includes(role));
  const working = assignments.filter(({ schema, role }) => !readers.get(schema)?.includes(role));
  return { user, token, rights: new Rights(user.admin, working, token, reading) };
}

async function tokenRowFor(workspace: Workspace, bearer: BearerToken): Promise<TokenRow | undefined> {
  const { singleSignOn } = workspace.signInPolicy;
  if (singleSignOn && isJwt(bearer.token)) return tokenRowForJwt(workspace, singleSignOn, bearer);
  const where = { secretHash: hashOfToken(bearer.token) };
  return (await workspace.store.tokens.find({ where, limit: 1 }))[0];
}

async function authenticateToken(workspace: Workspace, bearer: BearerToken): Promise<Identity> {
  const key = `token ${hashOfToken(bearer.token)} ${bearer.localRoot ?? ''}`;
  const identity = await workspace.identities.get(key, async () => {
    const token = await tokenRowFor(workspace, bearer);
    if (!token || token.withdrawn) return undefined;
    return identify(workspace, await workspace.store.users.get(token.user), token);
  });
  if (identity?.token && identity.token.expires > Date.now()) return identity;
  throw new ApiError('unauthenticated', t`The token is unknown, has expired or was revoked. Sign in again.`);
}

async function authenticatePassword(
  workspace: Workspace,
  { name, password, caller }: NameAndPassword,
): Promise<Identity> {
  if (!(await takesPasswords(workspace))) throw new ApiError('unauthenticated', passwordsAreOff);
  // The name is hashed before it becomes a cache key, since a caller can send one of any length.
  const digest = (text: string) => hash('sha256', text, 'base64url');
  const identity = await workspace.identities.get(`user ${digest(name)}`, async () =>
    identify(workspace, await readNamed(workspace.store, { table: 'users' }, name)),
  );
  // All spellings of a name share one allowance of failures.
  const account = digest(name.normalize());
  const attempt = {
    caller,
    account,
    maxFailures: settingsFrom(await workspace.settings()).maxSignInFailures,
  };
  const usable = identity && mayUsePassword(workspace, identity.user) ? identity.user.passwordHash : '';
  const matches = await workspace.passwords.matches(password, usable || undefined, attempt);
  if (identity && matches) return identity;
  throw new ApiError('unauthenticated', t`The name or the password is wrong.`);
}

async function sessionOf(workspace: Workspace, identity?: Identity): Promise<Session> {
  const settings = settingsFrom(await workspace.settings(), identity?.user.preferences ?? {});
  return new Session(workspace, settings, identity);
}

/** A session for a user who has proved who they are in another way than by a password or a token. */
export async function sessionOfUser(workspace: Workspace, user: UserRow): Promise<Session> {
  const identity = await identify(workspace, user);
  if (identity) return sessionOf(workspace, identity);
  throw new ApiError('forbidden', t`Your account here is disabled. Ask an administrator.`);
}

/** Opens a session for a request. Without credentials it is anonymous; wrong credentials throw. */
export async function openSession(workspace: Workspace, credentials?: Credentials): Promise<Session> {
  const identity =
    credentials &&
    (await ('token' in credentials
      ? authenticateToken(workspace, credentials)
      : authenticatePassword(workspace, credentials)));
  return sessionOf(workspace, identity);
}
