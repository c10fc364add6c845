import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export interface Seen {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
}

/** A string body is sent as it stands. A handler that returns nothing answers through `response` itself. */
type Answer = { status?: number; headers?: Record<string, string>; body?: unknown };
type Route = Answer | ((request: Seen, response: ServerResponse) => Answer | void);

/** A real server on loopback for one test. Routes are keyed by path, or by method and path. */
export async function serve(routes: Record<string, Route>) {
  const seen: Seen[] = [];
  const server = createServer(async (incoming, response) => {
    const { method = '', url = '', headers } = incoming;
    const request = { method, url, headers, body: await text(incoming) };
    seen.push(request);
    const path = url.split('?')[0]!;
    const route = routes[`${method} ${path}`] ?? routes[url] ?? routes[path] ?? { status: 404 };
    const answer = typeof route === 'function' ? route(request, response) : route;
    if (!answer) return;
    const isUnchanged = answer.headers?.etag && answer.headers.etag === headers['if-none-match'];
    response.writeHead(isUnchanged ? 304 : (answer.status ?? 200), {
      'content-type': 'application/hal+json',
      ...answer.headers,
    });
    response.end(typeof answer.body === 'string' ? answer.body : JSON.stringify(answer.body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    routes,
    seen,
    last: () => seen.at(-1)!,
    log: () => seen.map(({ method, url }) => `${method} ${url}`),
  };
}

/** A HAL body. A link may be given as just its href. */
export const hal = (links: Record<string, unknown>, rest: object = {}) => ({
  _links: Object.fromEntries(
    Object.entries(links).map(([rel, link]) => [
      rel,
      typeof link === 'string' ? { href: link, templated: link.includes('{') } : link,
    ]),
  ),
  ...rest,
});

export const redirect = (status: number, location: string) => ({ status, headers: { location } });

/** Answers with each route in turn, and with the last from then on. */
export const inTurn =
  (...routes: Route[]): Route =>
  (request, response) => {
    const route = routes.length > 1 ? routes.shift()! : routes[0]!;
    return typeof route === 'function' ? route(request, response) : route;
  };

export const hangUp: Route = (_, response) => void response.destroy();

export async function collect<T>(items: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}
