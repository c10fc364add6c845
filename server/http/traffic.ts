import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';
import type { Context, Middleware } from 'koa';
import type { RequestInfo } from '../logger.ts';
import type { Services } from './services.ts';

/** How long an unread body is drained. Closing at once could reset the connection before the sender has read the error. */
const lingerTime = 5000;

export const requestInfo = (ctx: Context): RequestInfo => ({
  requestId: ctx.response.get('X-Request-Id'),
  method: ctx.method,
  path: ctx.originalUrl.replace(/\?.*/s, ''),
});

function discardRest(request: IncomingMessage): void {
  const { socket } = request.resume();
  setTimeout(() => request.complete || socket.destroy(), lingerTime).unref();
}

/** Gives each request an id, and counts and logs it when it ends. */
export function watchTraffic({
  workspace: { metrics },
  logger: { pino: logger },
  closing,
}: Services): Middleware {
  const logsRequests = logger.isLevelEnabled('debug');
  return async (ctx, next) => {
    const { req, res, method } = ctx;
    if (res.closed) return;
    const start = performance.now();
    const given = ctx.get('X-Request-Id');
    res.setHeader('X-Request-Id', /^[\w.-]{1,64}$/.test(given) ? given : randomUUID());
    // A request is in flight until its response has closed and its handler has ended. A handler outlives a caller who
    // hangs up, and a streamed response outlives its handler.
    let unfinished = 2;
    const finishOne = () => {
      if (--unfinished === 0) metrics.requestsInFlight--;
    };
    metrics.requestsInFlight++;
    // Piping a streamed reply comes close to Node's usual ten listeners by itself.
    res.setMaxListeners(20).on('close', () => {
      const milliseconds = performance.now() - start;
      // nginx's status for a caller who left before the answer.
      const status = res.headersSent ? res.statusCode : 499;
      finishOne();
      metrics.durations.observe({ method, status }, milliseconds / 1000);
      if (!req.complete) discardRest(req);
      if (logsRequests)
        logger.debug(
          { ...requestInfo(ctx), status, ms: Math.round(milliseconds), address: ctx.ip },
          'request',
        );
    });
    try {
      await next();
    } finally {
      finishOne();
    }
    if (closing.aborted) ctx.set('Connection', 'close');
  };
}

/** Resolves when no request is in flight, or after `timeout` milliseconds. */
export async function drainRequests(
  { workspace: { metrics } }: Pick<Services, 'workspace'>,
  timeout: number,
): Promise<void> {
  const deadline = Date.now() + timeout;
  while (metrics.requestsInFlight > 0 && Date.now() < deadline) await pause(10);
}
