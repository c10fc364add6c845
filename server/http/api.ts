import type { Context, Middleware } from 'koa';
import { openSession } from '../model/people/identity.ts';
import { ApiError } from '../model/errors.ts';
import { Session } from '../model/session.ts';
import { settingsFrom } from '../model/settings.ts';
import { StoreError } from '../store/store.ts';
import { credentialsOf } from './credentials.ts';
import { dispatch } from './dispatch.ts';
import { Exchange } from './exchange.ts';
import { respondWithProblem } from './problems.ts';
import { callerOf } from './proxies.ts';
import { baseOf, pathOf, type Services } from './services.ts';
import { requestInfo } from './traffic.ts';

const everyReply = {
  // Revalidated each time, so a revoked right or a reopened final shows at once.
  'Cache-Control': 'private, no-cache',
  'X-Content-Type-Options': 'nosniff',
  'Idempotency-Key-Supported': 'true',
};

/** Someone whose token has run out must still reach the sign-in and the docs, and with a cookie the root too. */
function toleratesBadCredentials(ctx: Context, { layout, resources }: Services, path: string): boolean {
  const [reading] = layout.read(path);
  return resources.get(reading?.kind ?? '')?.isPublic === true && (path !== '/' || !ctx.get('Authorization'));
}

async function sessionFor(ctx: Context, services: Services, path: string): Promise<Session> {
  const { workspace } = services;
  const caller = callerOf(ctx);
  let session: Session;
  try {
    session = await openSession(workspace, credentialsOf(ctx, caller));
  } catch (error) {
    if (!(error instanceof ApiError && toleratesBadCredentials(ctx, services, path))) throw error;
    session = await openSession(workspace);
  }
  workspace.requestRate.admit(session, caller);
  return session;
}

/** Answers every request that reaches it. */
export function api(services: Services): Middleware {
  const withoutStore = () => new Session(services.workspace, settingsFrom());
  // They must answer while the database does not, and whatever the request rate.
  const probes = ['health', 'readiness'].map((kind) => services.layout.path(kind, {}));
  return async (ctx) => {
    ctx.set(everyReply);
    ctx.vary('Accept, Accept-Language, Authorization, Cookie');
    let [base, path] = ['', '/'];
    let exchange: Exchange | undefined;
    try {
      [base, path] = [baseOf(ctx, services), pathOf(ctx, services)];
      const session = probes.includes(path) ? withoutStore() : await sessionFor(ctx, services, path);
      exchange = new Exchange(ctx, services, base, session);
      exchange.body.sender = session;
      await dispatch(exchange, path);
    } catch (error) {
      exchange ??= new Exchange(ctx, services, base, withoutStore());
      await respondWithProblem(exchange, error, path);
      if (error instanceof StoreError) services.logger.failure(error, requestInfo(ctx));
      else if (ctx.status === 500) services.report(error, requestInfo(ctx));
    } finally {
      exchange?.body.release();
    }
  };
}
