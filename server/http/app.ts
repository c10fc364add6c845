import cors from '@koa/cors';
import Koa from 'koa';
import { api } from './api.ts';
import { compression } from './compression.ts';
import { lockstep } from './lockstep.ts';
import { trustOnly } from './proxies.ts';
import type { Services } from './services.ts';
import { requestInfo, watchTraffic } from './traffic.ts';

const exposeHeaders = [
  'Accept-Patch',
  'Allow',
  'Content-Disposition',
  'Content-Location',
  'ETag',
  'Idempotency-Key-Supported',
  'Link',
  'Location',
  'Recension-Notes',
  'Retry-After',
  'WWW-Authenticate',
  'X-Request-Id',
];

/** The error codes of a connection that broke or did not speak HTTP. They are not the server's failures. */
const connectionErrors = /^(?:ERR_STREAM_PREMATURE_CLOSE|ECONNRESET|ECONNABORTED|EPIPE|ETIMEDOUT|HPE_\w+)$/;

export function createApp(services: Services): Koa {
  const app = new Koa({ proxy: services.trustProxy.length > 0 });
  app.on('error', (error: NodeJS.ErrnoException, ctx: Koa.Context) => {
    if (!connectionErrors.test(error.code ?? '')) services.report(error, requestInfo(ctx));
  });
  if (app.proxy) app.use(trustOnly(services.trustProxy));
  app.use(watchTraffic(services)).use(lockstep());
  if (services.origins.length > 0) {
    const origin = (ctx: Koa.Context) =>
      services.origins.find((listed) => listed === ctx.get('Origin')) ?? '';
    app.use(cors({ origin, exposeHeaders, maxAge: 600 }));
  }
  return app.use(compression).use(api(services));
}
