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

const repeatInterval = 60_000;

const redactSecrets = (text: string) =>
  text.replace(/(?<=:\/\/)[^\s"]*@/g, '***@').replace(/\brec_[\w-]{43}/g, 'rec_***');

/** Write errors are ignored, so that a full disk under the log does not stop the server. */
const standardError = () => destination({ fd: 2, sync: true }).on('error', () => undefined);

/** Writes one JSON object a line to standard error, with secrets redacted. */
export class Logger {
  readonly pino: Pino;
  readonly #recent = createCache<{ until: number; repeats: number }>('loggedFailures');

  constructor(level: LogLevel, output: DestinationStream = standardError()) {
    const formatters = { level: (label: string) => ({ level: label }) };
    const hooks = { streamWrite: redactSecrets };
    this.pino = pino({ level, formatters, hooks, timestamp: stdTimeFunctions.isoTime }, output);
  }

  /**
   * Logs an error. An outage fails every request and every background run, so repeats are logged only once a
   * minute.
   */
  failure(cause: unknown, request?: RequestInfo): void {
    const error = cause instanceof Error ? cause : new Error(String(cause));
    const isOutage = error instanceof StoreError;
    const repeats = isOutage || !request ? this.#repeatsOf(isOutage ? error.reason : error.message) : 0;
    if (repeats === undefined) return;
    // Only the message and the stack are logged, since an error's other members may hold users' data.
    const { message, stack } = error;
    this.pino.error(
      { ...request, stack: isOutage ? undefined : stack, repeats: repeats || undefined },
      message,
    );
  }

  /**
   * How many repeats were suppressed since this error was last logged, or undefined if this one is to be suppressed
   * too.
   */
  #repeatsOf(key: string): number | undefined {
    const earlier = this.#recent.get(key);
    if (earlier && earlier.until > Date.now()) {
      earlier.repeats++;
      return;
    }
    this.#recent.set(key, { until: Date.now() + repeatInterval, repeats: 0 });
    return earlier?.repeats ?? 0;
  }
}
