import type { Db } from 'mongodb';
import { StoreError } from '../store.ts';

/** Time for the driver's own retry, after it has lost a server. */
const grace = 2000;
const longestOperation = 120_000;

/**
 * Makes sure that every operation ends. The driver (7.10) waits for ever when a socket closes just as it is written to,
 * and one such wait would block every batch behind it.
 */
export class Watchdog {
  readonly #waiting = new Set<() => void>();

  constructor({ client }: Db) {
    client.on('connectionPoolCleared', () => {
      const affected = [...this.#waiting];
      if (affected.length > 0) setTimeout(() => affected.forEach((giveUp) => giveUp()), grace).unref();
    });
  }

  watch<Result>(operation: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const end = () => {
        clearTimeout(timer);
        this.#waiting.delete(giveUp);
      };
      const giveUp = () => {
        end();
        reject(new StoreError('unreachable', 'MongoDB is not available: an operation was never answered.'));
      };
      const timer = setTimeout(giveUp, longestOperation).unref();
      this.#waiting.add(giveUp);
      operation.finally(end).then(resolve, reject);
    });
  }
}
