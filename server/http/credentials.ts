import type { Context } from 'koa';
import { t } from '../../language/phrase.ts';
import { isJwt } from '../model/people/access-tokens.ts';
import type { Credentials } from '../model/people/identity.ts';
import { ApiError } from '../model/errors.ts';
import type { Reply } from '../framework/replies.ts';
import type { Services } from './services.ts';

const cookieName = 'recension';

export const cookieTokenOf = (ctx: Context): string | undefined =>
  ctx.get('Cookie') && ctx.cookies.get(cookieName, { signed: false });

export const hasBearerToken = (ctx: Context): boolean => /^bearer /i.test(ctx.get('Authorization'));

export const isFromBrowser = (ctx: Context): boolean =>
  Boolean(ctx.get('Sec-Fetch-Site') || ctx.get('X-Requested-With')) ||
  ctx.get('Accept').startsWith('text/html');

/**
 * The root's URL, if `Host` names the very address that the connection came to. Any other host is only the caller's
 * word, by which they could pass off a token that was issued for another server.
 */
function localRootOf(ctx: Context & { mountPath?: string }): string | undefined {
  const { localAddress = '', localPort } = ctx.req.socket;
  const address = localAddress.replace(/^::ffff:/, '');
  const names = [address, `[${address}]`, ...(['127.0.0.1', '::1'].includes(address) ? ['localhost'] : [])];
  if (!names.some((name) => ctx.host === `${name}:${String(localPort)}`)) return undefined;
  return `${ctx.secure ? 'https' : 'http'}://${ctx.host}${ctx.mountPath ?? ''}`;
}

export function credentialsOf(ctx: Context, caller: string): Credentials | undefined {
  const header = ctx.get('Authorization');
  if (header === '') {
    const token = cookieTokenOf(ctx);
    return token ? { token } : undefined;
  }
  const [, scheme = '', value = ''] = /^(\w+) +(\S+)$/.exec(header) ?? [];
  if (scheme.toLowerCase() === 'bearer')
    return { token: value, localRoot: isJwt(value) ? localRootOf(ctx) : undefined };
  // RFC 7617 §2: the name ends at the first colon.
  const [, name, password] = /^([^:]*):(.*)$/s.exec(Buffer.from(value, 'base64').toString()) ?? [];
  if (scheme.toLowerCase() === 'basic' && name !== undefined && password !== undefined)
    return { name, password, caller };
  throw new ApiError(
    'unauthenticated',
    t`Authorization must be a Bearer token, or a name and a password by Basic.`,
  );
}

/** The `WWW-Authenticate` header. Browsers get no Basic challenge, whose dialog would cover the sign-in page. */
export function challengeFor(ctx: Context): string {
  return `Bearer realm="Recension"${isFromBrowser(ctx) ? '' : ', Basic realm="Recension", charset="UTF-8"'}`;
}

/** Guards against CSRF: a browser adds cookies and remembered Basic credentials even to another site's request. */
export function assertSameSite(ctx: Context, services: Services, base: string): void {
  if (hasBearerToken(ctx)) return;
  const origin = ctx.get('Origin');
  const fetchSite = ctx.get('Sec-Fetch-Site');
  if (fetchSite === 'same-origin' || services.origins.includes(origin)) return;
  if (origin ? origin === new URL(base).origin : fetchSite === '' || fetchSite === 'none') return;
  throw new ApiError('forbidden', t`A page of another site may not change anything here.`);
}

export function setCookie(ctx: Context, base: string, cookie: Reply['cookie']): void {
  if (cookie === undefined) return;
  const { protocol, pathname } = new URL(base);
  const attributes = [
    `${cookie?.name ?? cookieName}=${cookie?.secret ?? ''}`,
    `Path=${pathname}`,
    `Expires=${new Date(cookie?.expires ?? 0).toUTCString()}`,
    'HttpOnly',
    'SameSite=Lax',
    ...(protocol === 'https:' ? ['Secure'] : []),
  ];
  ctx.append('Set-Cookie', attributes.join('; '));
}
