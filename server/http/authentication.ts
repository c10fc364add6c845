import { createHmac, randomBytes } from 'node:crypto';
import type { Context } from 'koa';
import { createCache } from '../cache/caches.ts';
import type { Resource } from '../framework/resource.ts';
import { ApiError } from '../model/errors.ts';
import { openSession } from '../model/people/identity.ts';
import type { Session } from '../model/session.ts';
import type { Workspace } from '../model/workspace.ts';
import { cookieTokenOf, credentialsOf, hasBearerToken, isFromBrowser } from './credentials.ts';
import { callerOf } from './proxies.ts';
import { showsPublicData } from './public-reads.ts';

/**
 * Keyed digests of `Authorization` headers that turned out not to be ours. Behind a proxy's own gate a browser sends
 * one with every request, which must not cost a hash or count as a failed sign-in each time.
 */
const foreignHeaders = createCache<true>('foreignHeaders');
const pepper = randomBytes(32);

function ignoreRefusal(error: unknown): undefined {
  if (error instanceof ApiError) return undefined;
  throw error;
}

/** The session of the `Authorization` header, for a request that can do without. `cookie` is the cookie's session. */
async function optionalSession(ctx: Context, workspace: Workspace, cookie?: Session) {
  const credentials = credentialsOf(ctx, callerOf(ctx));
  if (!credentials || 'token' in credentials) return openSession(workspace, credentials);

  const [user] = await workspace.store.users.find({ where: { name: credentials.name }, limit: 1 });
  // Only a signed-in user, who can list the users anyway, may learn from the timing that a name does not exist.
  if (cookie && (!user || user.id === cookie.user.id)) return undefined;
  // A new password, or an account that is enabled again, has another edition and so another key.
  const key = createHmac('sha256', pepper)
    .update(`${user?.id ?? ''} ${user?.edition ?? ''} ${ctx.get('Authorization')}`)
    .digest('base64');
  if (foreignHeaders.get(key)) return undefined;
  return openSession(workspace, credentials).catch((error: unknown) => {
    if (error instanceof ApiError && error.code === 'unauthenticated') foreignHeaders.set(key, true);
    throw error;
  });
}

/**
 * Whether bad credentials count as none. Their sender must still reach the sign-in and the docs, and in a browser the
 * root too. Public data forgives only a stale cookie: a program whose token has expired must not quietly get less.
 */
function admitsAnonymously(ctx: Context, resource: Resource | undefined): boolean {
  if (!resource?.isPublic) return false;
  if (!ctx.get('Authorization')) return true;
  return resource.kind === 'root' ? isFromBrowser(ctx) && !hasBearerToken(ctx) : !showsPublicData(resource);
}

/**
 * Finds who is asking. `Authorization` wins over the cookie, but one that does not sign anybody in may be meant for a
 * proxy. A Bearer token never gives way to the cookie, since it exempts a request from the check for other sites.
 */
export async function authenticate(
  ctx: Context,
  workspace: Workspace,
  resource?: Resource,
): Promise<Session> {
  const token = ctx.get('Authorization') && !hasBearerToken(ctx) && cookieTokenOf(ctx);
  const cookie = token ? await openSession(workspace, { token }).catch(ignoreRefusal) : undefined;
  if (!cookie && !admitsAnonymously(ctx, resource))
    return openSession(workspace, credentialsOf(ctx, callerOf(ctx)));
  return (
    (await optionalSession(ctx, workspace, cookie).catch(ignoreRefusal)) ?? cookie ?? openSession(workspace)
  );
}
