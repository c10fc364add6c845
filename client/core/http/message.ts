export type Body = string | Blob | FormData | URLSearchParams | BufferSource | AsyncIterable<Uint8Array>;

export interface HttpRequest {
  method: string;
  url: string;
  headers: Headers;
  body?: Body;
  signal?: AbortSignal;
  timeout?: number;
  retries?: number;
  /** Whether to leave the body of a successful reply unread. */
  stream?: boolean;
  /** Whether to ask the server even if the cached reply is fresh. */
  revalidate?: boolean;
  /** The origin known to deduplicate this request by its `Idempotency-Key`, which makes a retry there safe. */
  idempotentAt?: string;
}

export interface Reply {
  /** The method and URL of the request that got this reply, after any redirects. */
  method: string;
  url: string;
  status: number;
  headers: Headers;
  text: string;
  response: Response;
}

/** Sends a request. Each `with…` function in this folder is middleware that wraps one `Send` in another. */
export type Send = (request: HttpRequest) => Promise<Reply>;

export const originOf = (url: string): string => new URL(url).origin;

/** Whether a method is read-only (RFC 9110 §9.2.1). */
export const isSafe = (method: string): boolean => ['GET', 'HEAD', 'OPTIONS'].includes(method);

/** Whether a method changes or removes the resource at its URL. A POST only adds to it. */
export const overwrites = (method: string): boolean => ['PUT', 'PATCH', 'DELETE'].includes(method);

/** Text as UTF-8, one character a byte, which is how `Headers` and `btoa` take bytes. */
export const utf8Bytes = (text: string): string =>
  Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');

/** Whether a body is a stream, which can be sent only once and so cannot be retried or redirected. */
export const isStream = (body: unknown): boolean =>
  body instanceof ReadableStream || Symbol.asyncIterator in Object(body);

export const mediaType = (value: string | null): string => value?.split(';')[0]?.trim().toLowerCase() ?? '';
