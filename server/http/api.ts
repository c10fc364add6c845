import type { Context, Middleware } from 'koa';
import { openSession } from '../model/people/identity.ts';
import { Refusal } from '../model/refusal.ts';
import { Session } from '../model/session.ts';
import { settingsFrom } from '../model/settings.ts';
import { credentialsOf } from './credentials.ts';
import { dispatch } from './dispatch.ts';
import { Exchange } from './exchange.ts';
import { respondWithProblem } from './problems.ts';
import { baseOf, pathOf, type Site } from './site.ts';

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
  try {
    return await openSession(site.workspace, credentialsOf(ctx));
  } catch (error) {
    if (error instanceof Refusal && toleratesBadCredentials(ctx, site, path))
      return openSession(site.workspace);
    throw error;
  }
}

/** Answers every request that reaches it. */
export function api(site: Site): Middleware {
  return async (ctx) => {
    ctx.set(everyReply);
    ctx.vary('Accept, Accept-Language, Authorization, Cookie');
    let [base, path] = ['', '/'];
    let exchange: Exchange | undefined;
    try {
      [base, path] = [baseOf(ctx, site), pathOf(ctx, site)];
      exchange = new Exchange(ctx, site, base, await sessionFor(ctx, site, path));
      await dispatch(exchange, path);
    } catch (error) {
      exchange ??= new Exchange(ctx, site, base, new Session(site.workspace, settingsFrom()));
      await respondWithProblem(exchange, error, path);
    }
  };
}
