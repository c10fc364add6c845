import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import cors from '@koa/cors';
import Koa, { type Context, type Middleware } from 'koa';
import { type Client, NetworkError, Problem } from '../../core/index.ts';
import { errorBody, mcpEndpoint } from './endpoint.ts';
import { metadataOf, metadataPath } from './metadata.ts';

export interface HttpOptions {
  port: number;
  host?: string;
  /** The endpoint as hosts reach it, if that is through a proxy. It is the audience that they ask tokens for. */
  publicUrl?: URL;
  /** Other origins whose pages may call the bridge. */
  origins?: string[];
  readOnly?: boolean;
}

const isLoopback = (hostname: string) => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);

function refuse(ctx: Context, status: number, message: string): void {
  ctx.status = status;
  ctx.body = errorBody(message);
}

/** Keeps out the pages of other sites, including one that has pointed its own name here (DNS rebinding). */
function guardOrigin(bound: URL, { publicUrl, origins = [] }: HttpOptions): Middleware {
  const own = [bound.origin, new URL(`http://localhost:${bound.port}`).origin, publicUrl?.origin];
  return async (ctx, next) => {
    const { origin } = ctx.headers;
    const hostname = URL.canParse(`http://${ctx.host}`) ? new URL(`http://${ctx.host}`).hostname : undefined;
    if (origin !== undefined && !own.includes(origin) && !origins.includes(origin))
      refuse(ctx, 403, 'Pages of this origin may not call the bridge. It can be listed in --origins.');
    else if (
      !hostname ||
      (isLoopback(bound.hostname) && !isLoopback(hostname) && hostname !== publicUrl?.hostname)
    )
      refuse(ctx, 403, 'The bridge does not go by this host name. Behind a proxy, give it --public-url.');
    else await next();
  };
}

/** Reports that the API could not be asked. That is never a 401, on which a host would discard a good token. */
const reportApiFailure: Middleware = async (ctx, next) => {
  try {
    await next();
  } catch (error) {
    if (error instanceof NetworkError) refuse(ctx, 502, 'The API did not answer.');
    else if (error instanceof Problem) {
      const retryAfter = error.headers.get('retry-after');
      if (retryAfter) ctx.set('Retry-After', retryAfter);
      refuse(
        ctx,
        [403, 429, 503].includes(error.status) ? error.status : 502,
        `The API answered: ${error.message}`,
      );
    } else throw error;
  }
};

function route(api: Client<unknown>, options: HttpOptions): Middleware {
  const { publicUrl } = options;
  const endpoint = mcpEndpoint(api, options);
  const paths = ['/mcp', '/', publicUrl?.pathname];
  return async (ctx) => {
    const isMetadata = ctx.path.startsWith(metadataPath);
    const path = isMetadata ? ctx.path.slice(metadataPath.length) || '/' : ctx.path;
    // A host rejects metadata unless it names the very URL that the host called (RFC 9728 §3.3).
    const resource = () => publicUrl ?? new URL(path, `http://${ctx.host}`);
    if (!paths.includes(path)) refuse(ctx, 404, 'The MCP endpoint is at /mcp.');
    else if (isMetadata) ctx.body = await metadataOf(resource(), api);
    else await endpoint(ctx, resource());
  };
}

/** Serves the bridge over Streamable HTTP. Whatever token `client` has is not used. */
export async function serveOverHttp(
  client: Client<unknown>,
  options: HttpOptions,
): Promise<{ url: string; close: () => Promise<void> }> {
  const server = createServer();
  await once(server.listen(options.port, options.host ?? '127.0.0.1'), 'listening');
  const { address, family, port } = server.address() as AddressInfo;
  const bound = new URL(
    `http://${family === 'IPv6' ? `[${address.replace(/%.*/, '')}]` : address}:${port}/mcp`,
  );

  // Each request has a client of its own, so a cache would only be kept alive by its refs.
  const api = client.with({ token: undefined, confine: true, cacheSize: 0 });
  const handle = new Koa()
    .use(guardOrigin(bound, options))
    .use(cors({ origin: (ctx) => ctx.get('Origin'), exposeHeaders: ['WWW-Authenticate'] }))
    .use(reportApiFailure)
    .use(route(api, options))
    .callback();
  server.on('request', (request, response) => void handle(request, response));

  return {
    url: bound.href,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
