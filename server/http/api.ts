import type { Context, Middleware } from 'koa';
import { openSession } from '../model/people/identity.ts';
import { Refusal } from '../model/refusal.ts';
import { Session } from '../model/session.ts';
import { settingsFrom } from '../model/settings.ts';
import { StoreFailure } from '../store/store.ts';
import { credentialsOf } from './credentials.ts';
import { dispatch } from './dispatch.ts';
import { Exchange } from './exchange.ts';
import { respondWithProblem } from './problems.ts';
import { callerOf } from './proxies.ts';
import { baseOf, pathOf, type Site } from './site.ts';
import { noteOn } from './traffic.ts';

const everyReply = {
  // Revalidated each time, so a revoked right or a reopened final shows at once.
  'Cache-Control': 'private, no-cache',
  'X-Content-Type-Options': 'nosniff',
  'Idempotency-Key-Supported': 'true',
};

/** Someone whose token has run out must still reach the sign-in and the docs, and with a cookie the root too. */
function toleratesBadCredentials(ctx: Context, { layout, resources }: Site, path: string): boolean {
  const [reading] = layout.read(path);
  return resources.get(reading?.kind ?? '')?.isPublic === true && (path !== '/' || !ctx.get('Authorization'));
}

async function sessionFor(ctx: Context, site: Site, path: string): Promise<Session> {
  const { workspace } = site;
  const caller = callerOf(ctx);
  let session: Session;
  try {
    session = await openSession(workspace, credentialsOf(ctx, caller));
  } catch (error) {
    if (!(error instanceof Refusal && toleratesBadCredentials(ctx, site, path))) throw error;
    session = await openSession(workspace);
  }
  workspace.requestRate.admit(session, caller);
  return session;
}

/** Answers every request that reaches it. */
export function api(site: Site): Middleware {
  const withoutStore = () => new Session(site.workspace, settingsFrom());
  // They must answer while the database does not, and whatever the request rate.
  const probes = ['health', 'readiness'].map((kind) => site.layout.path(kind, {}));
  return async (ctx) => {
    ctx.set(everyReply);
    ctx.vary('Accept, Accept-Language, Authorization, Cookie');
    let [base, path] = ['', '/'];
    let exchange: Exchange | undefined;
    try {
      [base, path] = [baseOf(ctx, site), pathOf(ctx, site)];
      const session = probes.includes(path) ? withoutStore() : await sessionFor(ctx, site, path);
      exchange = new Exchange(ctx, site, base, session);
      exchange.body.sender = session;
      await dispatch(exchange, path);
    } catch (error) {
      exchange ??= new Exchange(ctx, site, base, withoutStore());
      await respondWithProblem(exchange, error, path);
      if (error instanceof StoreFailure) site.logbook.failure(error, noteOn(ctx));
      else if (ctx.status === 500) site.report(error, noteOn(ctx));
    } finally {
      exchange?.body.release();
    }
  };
}
