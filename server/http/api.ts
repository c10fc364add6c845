import type { Context, Middleware } from 'koa';
import type { Resource } from '../framework/resource.ts';
import { ApiError } from '../model/errors.ts';
import { openSession } from '../model/people/identity.ts';
import { Session } from '../model/session.ts';
import { settingsFrom } from '../model/settings.ts';
import { StoreError } from '../store/store.ts';
import { credentialsOf } from './credentials.ts';
import { dispatch } from './dispatch.ts';
import { Exchange } from './exchange.ts';
import { respondWithProblem } from './problems.ts';
import { callerOf } from './proxies.ts';
import { type RouteHandler, Routes } from './routes.ts';
import { baseOf, pathOf, type Services } from './services.ts';
import { requestInfo } from './traffic.ts';

const commonHeaders = {
  // Clients revalidate each time, so a revoked right or a reopened final shows at once.
  'Cache-Control': 'private, no-cache',
  'X-Content-Type-Options': 'nosniff',
  'Idempotency-Key-Supported': 'true',
};

/** Someone whose token has expired must still reach the sign-in and the docs, and with a cookie the root too. */
const toleratesBadCredentials = (ctx: Context, resource: Resource | undefined) =>
  resource?.isPublic === true && (resource.kind !== 'root' || !ctx.get('Authorization'));

/** An anonymous session with default settings, which takes no read of the store. */
const offlineSession = ({ workspace }: Services) => new Session(workspace, settingsFrom());

async function authenticate(ctx: Context, { workspace }: Services, resource?: Resource): Promise<Session> {
  const caller = callerOf(ctx);
  let session: Session;
  try {
    session = await openSession(workspace, credentialsOf(ctx, caller));
  } catch (error) {
    if (!(error instanceof ApiError && toleratesBadCredentials(ctx, resource))) throw error;
    session = await openSession(workspace);
  }
  workspace.rateLimiter.admit(session, caller);
  return session;
}

/** Answers every request that reaches it: by its route, or with a problem. */
export function api(services: Services): Middleware {
  /** Without a resource, the handler is for paths that match no route. It still authenticates, to link to an ancestor. */
  const handlerFor =
    (resource?: Resource): RouteHandler =>
    async (ctx) => {
      const path = pathOf(ctx, services);
      let base = '';
      let exchange: Exchange | undefined;
      try {
        base = baseOf(ctx, services);
        const session = resource?.isProbe
          ? offlineSession(services)
          : await authenticate(ctx, services, resource);
        exchange = Exchange.begin({ ctx, services, routes, base }, session);
        await dispatch(exchange, path, resource);
      } catch (error) {
        exchange ??= Exchange.begin({ ctx, services, routes, base }, offlineSession(services));
        await respondWithProblem(exchange, error, path);
        if (error instanceof StoreError) services.logger.failure(error, requestInfo(ctx));
        else if (ctx.status === 500) services.report(error, requestInfo(ctx));
      } finally {
        exchange?.body.release();
      }
    };

  const routes: Routes = new Routes(services.layout, (kind) => handlerFor(services.resources.get(kind)));
  const notFound = handlerFor();
  return async (ctx) => {
    ctx.set(commonHeaders);
    ctx.vary('Accept, Accept-Language, Authorization, Cookie');
    if (!(await routes.serve(ctx, pathOf(ctx, services)))) await notFound(ctx);
  };
}
