import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { send } from '@koa/send';
import Koa from 'koa';
import { runFolder } from '../../../support/run-folder.ts';

async function buildInto(outDir: string) {
  const { build } = await import('vite');
  const configFile = join(import.meta.dirname, '../../../../vite.config.js');
  await build({ configFile, root: import.meta.dirname, logLevel: 'error', build: { outDir } });
}

/** Builds the harness page as the workbench is built, and serves it on loopback under the strictest policy. */
export async function serveHarness() {
  const outDir = await runFolder('harness', buildInto);

  const server = new Koa()
    .use(async (context) => {
      context.set('Content-Security-Policy', "default-src 'self'");
      if (context.path === '/favicon.ico') context.status = 204;
      else await send(context, context.path, { root: outDir, index: 'index.html' });
    })
    .listen(0, '127.0.0.1');
  await once(server, 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
