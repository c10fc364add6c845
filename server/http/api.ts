import type { Context, Middleware } from 'koa';
import type { Resource } from '../framework/resource.ts';
import { Session } from '../model/session.ts';
import { settingsFrom } from '../model/settings.ts';
import { StoreError } from '../store/store.ts';
import { authenticate } from './authentication.ts';
import { dispatch } from './dispatch.ts';
import { Exchange } from './exchange.ts';
import { respondWithProblem } from './problems.ts';
import { callerOf } from './proxies.ts';
import { answerPreflight, shareIfPublic } from './public-reads.ts';
import { type RouteHandler, Routes } from './routes.ts';
import { baseOf, pathOf, type Services } from './services.ts';
import { requestInfo } from './traffic.ts';

const commonHeaders = Object.entries({
  // Clients revalidate each time, so a revoked right or a reopened final shows at once.
  'Cache-Control': 'private, no-cache',
  'X-Content-Type-Options': 'nosniff',
  'Idempotency-Key-Supported': 'true',
});

const negotiatedHeaders = 'Accept, Accept-Language, Authorization, Cookie, Accept-Encoding';

/** Koa's own setters would parse and check these again for each request. */
function setCommonHeaders(ctx: Context): void {
  for (const [name, value] of commonHeaders) ctx.res.setHeader(name, value);
  if (ctx.res.hasHeader('Vary')) ctx.vary(negotiatedHeaders);
  else ctx.res.setHeader('Vary', negotiatedHeaders);
}

/** An anonymous session with default settings, which takes no read of the store. */
const offlineSession = ({ workspace }: Services) => new Session(workspace, settingsFrom());

async function admit(ctx: Context, { workspace }: Services, resource?: Resource): Promise<Session> {
  const session = await authenticate(ctx, workspace, resource);
  workspace.rateLimiter.admit(session, callerOf(ctx));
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
        const session = resource?.isProbe ? offlineSession(services) : await admit(ctx, services, resource);
        exchange = Exchange.begin({ ctx, services, routes, base }, session);
        if (!(await answerPreflight(exchange, resource))) await dispatch(exchange, path, resource);
      } catch (error) {
        exchange ??= Exchange.begin({ ctx, services, routes, base }, offlineSession(services));
        await respondWithProblem(exchange, error, path);
        if (error instanceof StoreError) services.logger.failure(error, requestInfo(ctx));
        else if (ctx.status === 500) services.report(error, requestInfo(ctx));
      } finally {
        exchange?.body.release();
      }
      // The response is complete without this, and so a failure here does not replace it.
      await shareIfPublic(exchange, resource).catch((error: unknown) =>
        services.logger.failure(error, requestInfo(ctx)),
      );
    };

  const routes: Routes = new Routes(services.layout, (kind) => handlerFor(services.resources.get(kind)));
  const notFound = handlerFor();
  return async (ctx) => {
    setCommonHeaders(ctx);
    if (!(await routes.serve(ctx, pathOf(ctx, services)))) await notFound(ctx);
  };
}
