import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { finished } from 'node:stream/promises';

type Headers = Record<string, string>;

let serial = 0;

/**
 * The same resource under a URI that has never been asked for, so that no cached reply can answer. A variable that
 * begins with `_` earns no note in the reply.
 */
export const unseen = (url: string): string => `${url}${url.includes('?') ? '&' : '?'}_=${++serial}`;

/** Resolves when the reply begins, and fails on a refusal. */
export async function begin(url: string, headers: Headers, method = 'GET', body?: string) {
  const [reply] = (await once(request(url, { method, headers }).end(body), 'response')) as [IncomingMessage];
  if (reply.statusCode! < 300) return reply;
  throw new Error(
    `${method} ${url} was answered with ${reply.statusCode}: ${(await reply.toArray()).join('')}`,
  );
}

/** A request whose reply is read and not parsed, so that the time it takes is the server's. */
export async function send(...args: Parameters<typeof begin>): Promise<IncomingMessage['headers']> {
  const reply = await begin(...args);
  await finished(reply.resume());
  return reply.headers;
}

/** Gives a function that saves in one line's `rec:content`, each time on top of the last. */
export async function saverOf(url: string, headers: Headers): Promise<(text: string) => Promise<void>> {
  let { etag } = await send(url, headers);
  return async (text) => {
    ({ etag } = await send(
      url,
      { ...headers, 'Content-Type': 'application/json', 'If-Match': etag! },
      'PUT',
      text,
    ));
  };
}

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** Makes `count` things, `width` of them at a time. */
export async function inParallel<Thing>(
  count: number,
  make: (index: number) => Promise<Thing>,
  width = 16,
): Promise<Thing[]> {
  const things: Thing[] = [];
  let next = 0;
  const lane = async () => {
    for (let index = next++; index < count; index = next++) things[index] = await make(index);
  };
  await Promise.all(range(width).map(lane));
  return things;
}
