import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import halPackage from 'hal';
import { onTestFinished } from 'vitest';

interface RecordedRequest {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
}

/** A string body is sent verbatim. A handler that returns nothing must answer through `response` itself. */
type Answer = { status?: number; headers?: Record<string, string>; body?: unknown };
type Route = Answer | ((request: RecordedRequest, response: ServerResponse) => Answer | void);

type LinkInput = string | { href: string; [member: string]: unknown };

/** A real server on loopback for one test. Routes are keyed by path, or by method and path. */
export async function serve(routes: Record<string, Route>) {
  const seen: RecordedRequest[] = [];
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

/**
 * A HAL body, written by the `hal` package, so that the client is tested against a writer that is not ours.
 * A link may be given as just its href. `_embedded` maps each relation to a list of bodies.
 *
 * The package cannot write a link's `type` or `deprecation`, a single embedded object, or exact digits.
 * Tests of those spell out their JSON.
 */
export function hal(
  links: Record<string, LinkInput | LinkInput[]>,
  { _embedded = {}, ...state }: { _embedded?: Record<string, object[]>; [member: string]: unknown } = {},
) {
  const resource = new halPackage.Resource(state);
  for (const [rel, given] of Object.entries(links)) {
    for (const link of [given].flat()) resource.link(halLink(rel, link));
  }
  for (const [rel, items] of Object.entries(_embedded)) resource.embed(rel, items, /* pluralize */ false);
  return resource;
}

function halLink(rel: string, given: LinkInput) {
  const members = typeof given === 'string' ? { href: given, templated: given.includes('{') } : given;
  const link = new halPackage.Link(rel, members);
  // The package silently drops members that it does not know, which would leave a test checking nothing.
  const dropped = Object.keys(members).find((member) => !(member in link));
  if (dropped) throw new Error(`The hal package cannot write a link's "${dropped}". Spell out the JSON.`);
  return link;
}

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
