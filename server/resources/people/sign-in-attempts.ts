// While a browser is at the provider, its sign-in is kept in a cookie. So any process can finish it, and no other
// browser can. Each attempt has a cookie of its own, since two tabs may sign in at once.
import { randomBytes } from 'node:crypto';
import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Cookie } from '../../framework/replies.ts';
import { to } from '../../framework/target.ts';
import { ApiError } from '../../model/errors.ts';
import type { FlowSecrets } from '../../model/people/sign-in-policy.ts';

/** Where the browser goes at the end: to a page of this server, or to a program on the browser's own machine. */
type Destination = { next: string } | { port: number; challenge: string };

export interface Attempt extends FlowSecrets {
  destination: Destination;
}

const lifetime = 10 * 60_000;
/** A cookie holds 4 kB, and so do all of a reply's headers behind nginx. */
const maxNextLength = 1500;

const cookieName = (state: string) => `recension-sign-in-${state}`;
const random = () => randomBytes(32).toString('base64url');

function destinationIn(context: RequestContext, read: (name: string) => string | undefined): Destination {
  const [port, challenge] = [read('port'), read('challenge')];
  if (port !== undefined || challenge !== undefined) {
    const isPort = /^\d{4,5}$/.test(port ?? '') && Number(port) >= 1024 && Number(port) <= 65535;
    if (isPort && challenge?.match(/^[\w-]{43}$/)) return { port: Number(port), challenge };
    throw new ApiError(
      'malformed',
      t`A program gives a “port” from 1024 up, and a “challenge” that is a SHA-256 hash in base64url.`,
    );
  }
  const root = new URL(context.href(to('root'))).href;
  const given = read('next') ?? root;
  const next = URL.canParse(given) ? new URL(given).href : '';
  if (!next.startsWith(root)) throw new ApiError('malformed', t`“next” must be an address of this server.`);
  return { next: encodeURIComponent(next).length > maxNextLength ? root : next };
}

export const newAttempt = (context: RequestContext): Attempt => ({
  state: random(),
  nonce: random(),
  verifier: random(),
  destination: destinationIn(context, (name) => context.query.text(name)),
});

export function cookieFor({ state, nonce, verifier, destination }: Attempt): Cookie {
  const fields = Object.entries({ nonce, verifier, ...destination });
  const secret = new URLSearchParams(fields.map(([name, value]) => [name, String(value)])).toString();
  return { name: cookieName(state), secret, expires: Date.now() + lifetime };
}

export const expiredCookieFor = ({ state }: Attempt): Cookie => ({
  name: cookieName(state),
  secret: '',
  expires: 0,
});

/** The attempt that the provider's `state` names, if this browser began it. */
export function attemptOf(context: RequestContext): Attempt {
  const state = context.query.text('state') ?? '';
  const prefix = `${cookieName(state)}=`;
  const cookie = context
    .header('Cookie')
    ?.split(/; */)
    .find((pair) => pair.startsWith(prefix));
  const fields = new URLSearchParams(cookie?.slice(prefix.length));
  const [nonce, verifier] = [fields.get('nonce'), fields.get('verifier')];
  if (!nonce || !verifier) {
    const message = t`This sign-in was not begun in this browser, is already over, or took too long. Begin again.`;
    throw new ApiError('malformed', message);
  }
  return {
    state,
    nonce,
    verifier,
    destination: destinationIn(context, (name) => fields.get(name) ?? undefined),
  };
}
