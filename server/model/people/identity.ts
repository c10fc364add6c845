import { hash } from 'node:crypto';
import { t } from '../../../language/phrase.ts';
import type { TokenRow, UserRow } from '../../store/rows.ts';
import { allOf } from '../paging.ts';
import { ApiError } from '../errors.ts';
import { Session } from '../session.ts';
import { settingsFrom } from '../settings.ts';
import type { Workspace } from '../workspace.ts';
import { Rights } from './rights.ts';
import { readNamed } from '../names.ts';

/** `caller` identifies the request's source address, for throttling. */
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
  const schemas = await allOf(store.schemas, { id: [...new Set(assignments.map(({ schema }) => schema))] });
  const readers = new Map(schemas.map(({ id, readers }) => [id, readers]));
  const reading = assignments.filter(({ schema, role }) => readers.get(schema)?.includes(role));
  const working = assignments.filter(({ schema, role }) => !readers.get(schema)?.includes(role));
  return { user, token, rights: new Rights(user.admin, working, token, reading) };
}

async function authenticateToken(workspace: Workspace, secret: string): Promise<Identity> {
  const secretHash = hashOfToken(secret);
  const identity = await workspace.identities.get(`token ${secretHash}`, async () => {
    const [token] = await workspace.store.tokens.find({ where: { secretHash, withdrawn: false }, limit: 1 });
    return token && identify(workspace, await workspace.store.users.get(token.user), token);
  });
  if (identity?.token && identity.token.expires > Date.now()) return identity;
  throw new ApiError('unauthenticated', t`The token is unknown, has expired or was revoked. Sign in again.`);
}

async function authenticatePassword(
  workspace: Workspace,
  { name, password, caller }: NameAndPassword,
): Promise<Identity> {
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
  const matches = await workspace.passwords.matches(password, identity?.user.passwordHash, attempt);
  if (identity && matches) return identity;
  throw new ApiError('unauthenticated', t`The name or the password is wrong.`);
}

/** Opens a session for a request. Without credentials it is anonymous; wrong credentials throw. */
export async function openSession(workspace: Workspace, credentials?: Credentials): Promise<Session> {
  const identity =
    credentials &&
    (await ('token' in credentials
      ? authenticateToken(workspace, credentials.token)
      : authenticatePassword(workspace, credentials)));
  const settings = settingsFrom(await workspace.settings(), identity?.user.preferences ?? {});
  return new Session(workspace, settings, identity);
}
