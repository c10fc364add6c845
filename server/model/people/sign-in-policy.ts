import { t } from '../../../language/phrase.ts';
import type { UserRow } from '../../store/rows.ts';
import { assertAllowed } from '../errors.ts';
import { allOf } from '../paging.ts';
import type { Workspace } from '../workspace.ts';

/** Somebody for whom the provider vouches. */
export interface Person {
  issuer: string;
  subject: string;
  /** A suggestion for a new user's name. It identifies nobody. */
  name: string;
  /** Set only if the provider has verified it. */
  email?: string;
  groups: readonly string[];
}

/** The random values that tie a provider's answer to one browser's request. */
export interface FlowSecrets {
  state: string;
  nonce: string;
  verifier: string;
}

/** An OpenID Connect provider. Its methods throw an `ApiError` when it refuses, or cannot be reached. */
export interface IdentityProvider {
  readonly issuer: string;
  /** Where to send a browser to sign in. */
  authorizationUrl(callback: string, secrets: FlowSecrets): Promise<string>;
  /** Redeems the code in the URL to which the provider has sent the browser back. */
  redeem(callback: URL, secrets: FlowSecrets): Promise<Person>;
  /** `localRoot` is an audience too, on a server that has no public URL. */
  verifyAccessToken(token: string, localRoot?: string): Promise<{ person: Person; expires: number }>;
}

export type JoinRule = { type: 'anyone' } | { type: 'group' | 'domain' | 'subject'; value: string };

export interface GroupRole {
  group: string;
  schema: string;
  role: string;
}

export interface SingleSignOn {
  provider: IdentityProvider;
  /** A person who meets none of these is refused. */
  join: readonly JoinRule[];
  adminGroups: readonly string[];
  roles: readonly GroupRole[];
}

/** How people may sign in to this server. */
export interface SignInPolicy {
  allowsPasswords: boolean;
  singleSignOn?: SingleSignOn;
}

export const passwordsOnly: SignInPolicy = { allowsPasswords: true };

export const passwordsAreOff = t`Passwords are turned off here. Use single sign-on.`;

export function assertPasswordsAllowed({ signInPolicy }: Workspace): void {
  assertAllowed(signInPolicy.allowsPasswords, passwordsAreOff);
}

export const mayUsePassword = ({ signInPolicy }: Workspace, user: UserRow): boolean =>
  signInPolicy.allowsPasswords || (user.passwordAllowedUntil ?? 0) > Date.now();

/** Whether anybody may sign in by password now. If passwords are off, that takes `recension reset-password`. */
export async function takesPasswords(workspace: Workspace): Promise<boolean> {
  if (workspace.signInPolicy.allowsPasswords) return true;
  const administrators = await allOf(workspace.store.users, { admin: true });
  return administrators.some((user) => mayUsePassword(workspace, user));
}
