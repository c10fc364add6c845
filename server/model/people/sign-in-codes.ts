// A program such as `recension sign-in` gets its token by a code that the browser carries to it (RFC 8252). The code
// is stored as a token that nobody can use yet, and only the program that began the sign-in can redeem it (RFC 7636).
import { t } from '../../../language/phrase.ts';
import { ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import { insert, update } from '../writes.ts';
import { sessionOfUser } from './identity.ts';
import { hashOfToken, newSecret } from './secrets.ts';
import { signInTokenName, type Token, tokenOf } from './tokens.ts';
import { userOf } from './users.ts';

const codeLifetime = 5 * 60_000;

/** No hash of a token's secret has the prefix, so a code never passes for one. */
const hashOfCode = (code: string, challenge: string) => `code ${hashOfToken(`${code} ${challenge}`)}`;

/** `challenge` is the SHA-256 hash of the program's verifier, in base64url. */
export async function createSignInCode(session: Session, challenge: string): Promise<string> {
  const code = newSecret();
  await insert(session, 'tokens', {
    name: signInTokenName,
    user: session.user.id,
    secretHash: hashOfCode(code, challenge),
    expires: Date.now() + codeLifetime,
    readOnly: false,
    schema: null,
  });
  return code;
}

/** Turns a code into a token by one update, so that it works once. */
export async function redeemSignInCode(
  { workspace, store }: Session,
  { code, verifier }: { code: string; verifier: string },
): Promise<Token> {
  const refusal = new ApiError('unauthenticated', t`The code is unknown, has expired or has been used.`);
  const secretHash = hashOfCode(code, hashOfToken(verifier));
  const [found] = await store.tokens.find({ where: { secretHash }, limit: 1 });
  const user = found && (await store.users.get(found.user));
  if (!found || !user) throw refusal;

  const session = await sessionOfUser(workspace, user);
  const secret = newSecret();
  const row = await update(session, 'tokens', found.id, 'changed', (current) => {
    if (current.secretHash !== secretHash || current.withdrawn || current.expires <= Date.now())
      throw refusal;
    return { secretHash: hashOfToken(secret), expires: Date.now() + session.settings.tokenLifetime * 1000 };
  });
  return { ...tokenOf(userOf(session, user), row), secret };
}
