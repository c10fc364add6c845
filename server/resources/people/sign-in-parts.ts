// What the ways to sign in share.
import { t } from '../../../language/phrase.ts';
import { type Cookie, created, type Reply } from '../../framework/replies.ts';
import { createSignInToken, type Token } from '../../model/people/tokens.ts';
import type { Session } from '../../model/session.ts';

export const cookieField = { name: 'cookie', prompt: t`Keep the token in a cookie`, type: 'hidden' } as const;

/** The headers of a resource whose URI holds a secret. */
export const secretInQuery = { 'Cache-Control': 'no-store', 'Referrer-Policy': 'no-referrer' };

export const cookieOf = ({ secret = '', row }: Token): Cookie => ({ secret, expires: row.expires });

/** Answers with a new token for the session's user. */
export async function signedIn(session: Session, { asCookie = false }): Promise<Reply> {
  const token = await createSignInToken(session);
  return asCookie ? { ...created(token), cookie: cookieOf(token) } : created(token, { token: token.secret });
}
