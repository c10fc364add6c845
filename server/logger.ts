import { destination, type DestinationStream, type Logger as Pino, pino, stdTimeFunctions } from 'pino';
import { createCache } from './cache/caches.ts';
import type { LogLevel } from './options.ts';
import { StoreError } from './store/store.ts';

/** What is logged of a request. Its query, headers and body never are, since secrets travel there. */
export interface RequestInfo {
  requestId: string;
  method: string;
  path: string;
}

const quietTime = 60_000;

const withoutSecrets = (text: string) =>
  text.replace(/(?<=:\/\/)[^\s"]*@/g, '***@').replace(/\brec_[\w-]{43}/g, 'rec_***');

/** A full disk under the log must not stop the server. */
const standardError = () => destination({ fd: 2, sync: true }).on('error', () => undefined);

/** One JSON object a line, on standard error. */
export class Logger {
  readonly pino: Pino;
  readonly #recent = createCache<{ until: number; repeats: number }>('loggedFailures');

  constructor(level: LogLevel, output: DestinationStream = standardError()) {
    const formatters = { level: (label: string) => ({ level: label }) };
    const hooks = { streamWrite: withoutSecrets };
    this.pino = pino({ level, formatters, hooks, timestamp: stdTimeFunctions.isoTime }, output);
  }

  /** An outage fails every request and every background round, so what repeats is told once a minute. */
  failure(cause: unknown, request?: RequestInfo): void {
    const error = cause instanceof Error ? cause : new Error(String(cause));
    const isOutage = error instanceof StoreError;
    const repeats = isOutage || !request ? this.#repeatsOf(isOutage ? error.reason : error.message) : 0;
    if (repeats === undefined) return;
    // Only these are taken: an error's other members may hold whatever it was working on.
    const { message, stack } = error;
    this.pino.error(
      { ...request, stack: isOutage ? undefined : stack, repeats: repeats || undefined },
      message,
    );
  }

  /** How often it went untold since it was last told, or undefined while it is too early to tell again. */
  #repeatsOf(key: string): number | undefined {
    const earlier = this.#recent.get(key);
    if (earlier && earlier.until > Date.now()) {
      earlier.repeats++;
      return;
    }
    this.#recent.set(key, { until: Date.now() + quietTime, repeats: 0 });
    return earlier?.repeats ?? 0;
  }
}
