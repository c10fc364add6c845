import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { drainRequests } from './http/traffic.ts';
import { openRecension, type Recension, type RecensionOptions } from './open.ts';

export interface ServeOptions extends RecensionOptions {
  /** The port to listen on; 0 picks a free one. */
  port: number;
  host?: string;
}

export interface RunningServer extends Omit<Recension, 'close'> {
  url: string;
  /** Gives the requests in flight `grace` milliseconds to finish. */
  close(grace?: number): Promise<void>;
}

const timeouts = {
  headersTimeout: 20_000,
  connectionsCheckingInterval: 5000,
  // An import may legitimately take an hour, so bodies must meet a minimum rate instead of a deadline.
  requestTimeout: 0,
  // Longer than proxies keep an idle connection, so that a proxy never reuses one that is just being closed.
  keepAliveTimeout: 75_000,
};

/** How long a request whose connection was cut may go on using the store, in milliseconds. */
const windDownTime = 5000;

async function listen(server: Server, host: string, port: number): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    const reasons: Record<string, string> = {
      EADDRINUSE: 'the port is already in use',
      EACCES: 'this user may not use the port',
      EADDRNOTAVAIL: 'the address is not one of this machine',
    };
    throw new Error(`Cannot listen on ${host}, port ${port}: ${reasons[code] ?? message}.`, { cause });
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`;
}

export async function serve(options: ServeOptions): Promise<RunningServer> {
  const server = createServer(timeouts);
  const queued: [IncomingMessage, ServerResponse][] = [];
  let handle: (...exchange: (typeof queued)[number]) => unknown = (...exchange) => queued.push(exchange);
  server.on('request', (request, response) => handle(request, response));

  // Listen before opening the store. If the port were taken afterwards, the generated admin password would never be
  // shown.
  const url = await listen(server, options.host ?? '127.0.0.1', options.port);
  const closed = new Promise((resolve) => server.once('close', resolve));
  const recension = await openRecension(options).catch((error: unknown) => {
    server.close().closeAllConnections();
    throw error;
  });
  handle = recension.app.callback();
  for (const exchange of queued.splice(0)) handle(...exchange);

  function close(grace = 0): Promise<void> {
    server.close();
    return recension.close(grace, async () => {
      server.closeAllConnections();
      await closed;
      await drainRequests(recension, windDownTime);
    });
  }
  return { ...recension, url, close };
}
