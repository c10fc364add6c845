import type { Chain } from './chain.ts';

/** A resource lacks the link, form, item or template variable that was asked for. */
export class NotOffered extends Error {
  override readonly name = 'NotOffered';

  constructor(
    readonly kind: 'link' | 'form' | 'item' | 'variable',
    readonly wanted: string,
    readonly offered: string[],
    url: string,
  ) {
    super(`${url} has no ${kind} "${wanted}". It has: ${offered.join(', ') || 'none'}.`);
  }
}

/** A collection has several items of the name that was asked for. `matches` leads to each of them. */
export class AmbiguousName extends Error {
  override readonly name = 'AmbiguousName';

  constructor(
    readonly wanted: string,
    readonly matches: Chain<unknown>[],
    urls: string[],
  ) {
    super(
      `${matches.length} items are named "${wanted}": ${urls.map((url) => url || '(no URL)').join(', ')}`,
    );
  }
}

/** No complete reply arrived. Unless `code` is `ECONNREFUSED`, the server may still have carried out a write. */
export class NetworkError extends Error {
  override readonly name = 'NetworkError';
  /** `ETIMEDOUT` after the client's time-out. Otherwise the system's error code, if the platform exposes it. */
  readonly code: string | undefined;

  constructor(method: string, url: string, cause: unknown) {
    const error = cause as Error & { code?: string; cause?: Error & { code?: string } };
    const { message, code } = error.cause ?? error;
    super(`${method} ${url} failed: ${message || String(code)}`, { cause });
    this.code = code;
  }
}
