import type { Context } from 'koa';
import { t } from '../../language/phrase.ts';
import type { Credentials } from '../model/people/identity.ts';
import { ApiError } from '../model/errors.ts';
import type { Reply } from '../framework/replies.ts';
import type { Services } from './services.ts';

const cookieName = 'recension';

export function credentialsOf(ctx: Context, caller: string): Credentials | undefined {
  const header = ctx.get('Authorization');
  if (header === '') {
    const token = ctx.get('Cookie') && ctx.cookies.get(cookieName, { signed: false });
    return token ? { token } : undefined;
  }
  const [, scheme = '', value = ''] = /^(\w+) +(\S+)$/.exec(header) ?? [];
  if (scheme.toLowerCase() === 'bearer') return { token: value };
  // RFC 7617 §2: the name ends at the first colon.
  const [, name, password] = /^([^:]*):(.*)$/s.exec(Buffer.from(value, 'base64').toString()) ?? [];
  if (scheme.toLowerCase() === 'basic' && name !== undefined && password !== undefined)
    return { name, password, caller };
  throw new ApiError(
    'unauthenticated',
    t`Authorization must be a Bearer token, or a name and a password by Basic.`,
  );
}

/** A browser would answer a Basic challenge with its own dialog, over the page that can sign the user in. */
export function challengeFor(ctx: Context): string {
  const isPage =
    ctx.get('Sec-Fetch-Site') || ctx.get('X-Requested-With') || ctx.get('Accept').startsWith('text/html');
  return `Bearer realm="Recension"${isPage ? '' : ', Basic realm="Recension", charset="UTF-8"'}`;
}

/** A browser adds cookies and remembered Basic credentials by itself, even to a request that another site made. */
export function refuseCrossSite(ctx: Context, services: Services, base: string): void {
  if (/^bearer /i.test(ctx.get('Authorization'))) return;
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
    `${cookieName}=${cookie?.secret ?? ''}`,
    `Path=${pathname}`,
    `Expires=${new Date(cookie?.expires ?? 0).toUTCString()}`,
    'HttpOnly',
    'SameSite=Lax',
    ...(protocol === 'https:' ? ['Secure'] : []),
  ];
  ctx.append('Set-Cookie', attributes.join('; '));
}
