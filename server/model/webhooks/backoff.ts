const [firstDelay, maxDelay] = [1000, 60 * 60_000];

/** `Retry-After` is a number of seconds or a date (RFC 9110 §10.2.3). */
const delayAskedBy = (retryAfter: string) =>
  (/^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now()) || 0;

/** The milliseconds to wait after this many failures in a row. Jitter spreads the webhooks that failed together. */
export function retryDelay(failures: number, retryAfter = ''): number {
  const doubled = firstDelay * 2 ** (failures - 1) * (1 + Math.random() / 4);
  return Math.round(Math.min(Math.max(doubled, delayAskedBy(retryAfter)), maxDelay));
}
