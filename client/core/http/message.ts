export type Body = string | Blob | FormData | URLSearchParams | BufferSource | AsyncIterable<Uint8Array>;

export interface Outgoing {
  method: string;
  url: string;
  headers: Headers;
  body?: Body;
  signal?: AbortSignal;
  timeout?: number;
  retries?: number;
  /** Leaves the body of a successful reply unread. */
  stream?: boolean;
  /** Asks the server even while a cached reply is fresh. */
  revalidate?: boolean;
  /** The origin that will recognise a repeat of this request by its `Idempotency-Key`. */
  keyedFor?: string;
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

export type Send = (request: Outgoing) => Promise<Reply>;

export const originOf = (url: string): string => new URL(url).origin;

/** RFC 9110 §9.2.1 */
export const isSafe = (method: string): boolean => ['GET', 'HEAD', 'OPTIONS'].includes(method);

/** A stream can be sent only once. */
export const isStream = (body: unknown): boolean =>
  body instanceof ReadableStream || Symbol.asyncIterator in Object(body);

export const mediaType = (value: string | null): string => value?.split(';')[0]?.trim().toLowerCase() ?? '';
