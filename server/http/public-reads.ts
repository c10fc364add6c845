// What anyone may read without signing in can also be read by the pages of other origins, and kept by shared caches.
import type { Context } from 'koa';
import type { Resource } from '../framework/resource.ts';
import { hasPublicSchema } from '../model/publishing/audience.ts';
import type { Exchange } from './exchange.ts';

/** The public resources that show no users' data, and by which a caller finds the way in. */
const entrances = new Set([
  ...'root sign-in single-sign-on sign-in-callback join'.split(' '),
  ...'guide relations relation profiles profile workbench asset'.split(' '),
]);

/** Whether a resource shows anonymous callers the data of public schemas. */
export const showsPublicData = ({ isPublic, isProbe, kind }: Resource): boolean =>
  isPublic === true && !isProbe && !entrances.has(kind);

export const isRead = (method: string): boolean => method === 'GET' || method === 'HEAD';

const isAnonymous = ({ ctx, session }: Exchange) => !session.identity && !ctx.get('Authorization');

/** A server on which nothing is public tells other origins nothing. */
async function isOpenToOrigin(exchange: Exchange, resource: Resource): Promise<boolean> {
  if (!resource.isPublic || resource.isProbe || !exchange.ctx.get('Origin')) return false;
  return hasPublicSchema(exchange.session);
}

/** `*` never allows credentials. An origin that `--origins` lists already has its own headers. */
function allowAnyOrigin(ctx: Context): void {
  if (ctx.response.get('Access-Control-Allow-Origin')) return;
  ctx.set({ 'Access-Control-Allow-Origin': '*', 'Access-Control-Expose-Headers': '*' });
}

/** Answers the preflight of an anonymous read from any origin. False means that the request is something else. */
export async function answerPreflight(exchange: Exchange, resource: Resource | undefined): Promise<boolean> {
  const { ctx } = exchange;
  const isPreflight = ctx.method === 'OPTIONS' && isRead(ctx.get('Access-Control-Request-Method'));
  if (!isPreflight || !resource || !(await isOpenToOrigin(exchange, resource))) return false;
  allowAnyOrigin(ctx);
  ctx.set({
    'Access-Control-Allow-Methods': 'GET, HEAD',
    'Access-Control-Allow-Headers': 'Accept, Accept-Language, Cache-Control, If-Match, If-None-Match',
    'Access-Control-Max-Age': '600',
  });
  ctx.status = 204;
  return true;
}

/** Opens the finished response to an anonymous read, be it a problem, to other origins and to shared caches. */
export async function shareIfPublic(exchange: Exchange, resource: Resource | undefined): Promise<void> {
  const { ctx, session } = exchange;
  if (!resource || !isRead(ctx.method) || !isAnonymous(exchange) || ctx.status >= 500) return;
  if (showsPublicData(resource) && [200, 303, 304].includes(ctx.status)) {
    // One copy serves every origin, and `Vary` keeps it from callers who are signed in.
    ctx.set('Cache-Control', `public, max-age=0, s-maxage=${session.settings.publicCacheSeconds}`);
    allowAnyOrigin(ctx);
  } else if (await isOpenToOrigin(exchange, resource)) {
    ctx.vary('Origin');
    allowAnyOrigin(ctx);
  }
}
