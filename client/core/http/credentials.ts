import type { ClientOptions } from '../options.ts';
import { type Send, utf8Bytes } from './message.ts';

async function authorization({ token, basic }: ClientOptions): Promise<string | undefined> {
  const bearer = typeof token === 'function' ? await token() : token;
  if (bearer) return `Bearer ${bearer}`;
  // RFC 7617 §2.1.
  return basic && `Basic ${btoa(utf8Bytes(`${basic.name}:${basic.password}`))}`;
}

/** Adds credentials to requests for the root's origin only. With `confine`, requests to other origins throw. */
export const withCredentials =
  (origin: string, options: ClientOptions, send: Send): Send =>
  async (request) => {
    const target = new URL(request.url);
    if (!/^https?:$/.test(target.protocol)) throw new Error(`${request.url} is not an HTTP URL.`);
    if (target.origin !== origin) {
      if (options.confine)
        throw new Error(`${request.url} is outside ${origin}, and the client is confined to it.`);
      return send(request);
    }
    const headers = new Headers(typeof options.headers === 'function' ? options.headers() : options.headers);
    const credentials = await authorization(options);
    if (credentials) headers.set('authorization', credentials);
    request.headers.forEach((value, name) => headers.set(name, value));
    return send({ ...request, headers });
  };
