import type { TokenRow } from '../../store/rows.ts';
import { ApiError } from '../errors.ts';
import { Session } from '../session.ts';
import type { Workspace } from '../workspace.ts';
import { insert } from '../writes.ts';
import { admit } from './external-users.ts';
import { hashOfToken } from './secrets.ts';
import type { SingleSignOn } from './sign-in-policy.ts';

export const isJwt = (text: string): boolean => /^[\w-]+\.[\w-]+\.[\w-]+$/.test(text);

function asUnauthenticated(error: unknown): never {
  const isRefusal = error instanceof ApiError && error.code === 'forbidden';
  throw isRefusal ? new ApiError('unauthenticated', error.phrase) : error;
}

/**
 * Verifies a provider's access token. Its first use counts as a sign-in, and stores a token that stands for it. So it
 * is listed, can be revoked, and ends an event stream when it expires, like any other.
 */
export async function tokenRowForJwt(
  workspace: Workspace,
  singleSignOn: SingleSignOn,
  { token: jwt, localRoot }: { token: string; localRoot?: string },
): Promise<TokenRow | undefined> {
  const { person, expires } = await singleSignOn.provider.verifyAccessToken(jwt, localRoot);
  // The signature is left out, since one token can have several valid ones. No hash of our own secrets has the prefix.
  const secretHash = `jwt ${hashOfToken(jwt.slice(0, jwt.lastIndexOf('.')))}`;
  const read = async () => (await workspace.store.tokens.find({ where: { secretHash }, limit: 1 }))[0];
  const known = await read();
  if (known || expires <= Date.now()) return known;

  const user = await admit(workspace, singleSignOn, person).catch(asUnauthenticated);
  const fields = { name: 'access token', user: user.id, secretHash, expires, readOnly: false, schema: null };
  return (await insert(await Session.ofServer(workspace), 'tokens', fields)) ?? read();
}
