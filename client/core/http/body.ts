import { RawJson, stringifyJson } from '../json.ts';
import { type Body, isStream, mediaType } from './message.ts';

/**
 * Flattens values to the name-value pairs of a query or an HTML form. An array repeats its name, and `null`
 * becomes ''.
 */
function pairs(values: object): [string, string | Blob][] {
  const field = (value: unknown) =>
    value instanceof Blob || typeof value === 'string'
      ? value
      : value instanceof Date
        ? value.toISOString()
        : value === null
          ? ''
          : stringifyJson(value);
  return Object.entries(values).flatMap(([name, value]: [string, unknown]) =>
    value === undefined ? [] : [value].flat().map((one): [string, string | Blob] => [name, field(one)]),
  );
}

function toQuery(values: object): URLSearchParams {
  const query = new URLSearchParams();
  for (const [name, value] of pairs(values)) {
    if (value instanceof Blob) throw new TypeError(`The file in "${name}" needs a multipart form.`);
    query.append(name, value);
  }
  return query;
}

/** Sets query parameters, and leaves the URL's other ones as the server spelled them. */
export function withQuery(href: string, values: object = {}): string {
  const query = toQuery(values);
  if (!query.size) return href;
  const url = new URL(href);
  const isKept = (pair: string) => [...new URLSearchParams(pair).keys()].some((name) => !query.has(name));
  url.search = [...url.search.slice(1).split('&').filter(isKept), query].join('&');
  return url.href;
}

const isEncoded = (value: unknown): value is Body =>
  [Blob, ArrayBuffer].some((kind) => value instanceof kind) || ArrayBuffer.isView(value) || isStream(value);

/**
 * Encodes a value as a request body. If no `type` is returned, `fetch` sets `Content-Type`, including any
 * multipart boundary.
 */
export function encode(method: string, value: unknown, type?: string): { body?: Body; type?: string } {
  if (value === undefined) return {};
  if (value instanceof FormData || value instanceof URLSearchParams) return { body: value };
  if (isEncoded(value) || (type && typeof value === 'string')) return { body: value, type };
  if (type && value instanceof RawJson) return { body: value.text, type };

  const media = mediaType(type ?? null);
  if (media === 'application/x-www-form-urlencoded') return { body: toQuery(value ?? {}) };
  if (media === 'multipart/form-data') {
    const body = new FormData();
    for (const [name, field] of pairs(value ?? {})) body.append(name, field);
    return { body };
  }
  const body = stringifyJson(value);
  // A JSON Patch (RFC 6902) is an array. Anything else is sent as a JSON Merge Patch (RFC 7396).
  const patch = /^\s*\[/.test(body) ? 'json-patch+' : 'merge-patch+';
  return { body, type: type ?? `application/${method === 'PATCH' ? patch : ''}json` };
}
