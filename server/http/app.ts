import cors from '@koa/cors';
import Koa from 'koa';
import { api } from './api.ts';
import { compression } from './compression.ts';
import type { Site } from './site.ts';

const exposeHeaders = [
  'Accept-Patch',
  'Allow',
  'Content-Disposition',
  'Content-Location',
  'ETag',
  'Idempotency-Key-Supported',
  'Link',
  'Location',
  'Retry-After',
  'WWW-Authenticate',
];

export function createApp(site: Site): Koa {
  const app = new Koa();
  app.on('error', site.workspace.report);
  if (site.origins.length > 0) {
    const origin = (ctx: Koa.Context) => site.origins.find((listed) => listed === ctx.get('Origin')) ?? '';
    app.use(cors({ origin, exposeHeaders, maxAge: 600 }));
  }
  return app.use(compression).use(api(site));
}
