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

/** No whole answer came. Unless `code` is `ECONNREFUSED`, a write may still have been carried out. */
export class NetworkError extends Error {
  override readonly name = 'NetworkError';
  /** `ETIMEDOUT` after the client's time-out, else the system's code where the platform tells it. */
  readonly code: string | undefined;

  constructor(method: string, url: string, cause: unknown) {
    const error = cause as Error & { code?: string; cause?: Error & { code?: string } };
    const { message, code } = error.cause ?? error;
    super(`${method} ${url} failed: ${message || String(code)}`, { cause });
    this.code = code;
  }
}
