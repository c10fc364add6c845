import type { Db } from 'mongodb';
import { StoreError } from '../store.ts';

/** How long the driver gets to retry an operation after it has lost a server. */
const retryGraceMs = 2000;
const operationTimeoutMs = 120_000;

/**
 * Rejects operations that never settle. The driver (7.10) hangs if a socket closes just as it is written to,
 * and one hung operation would block every batch behind it.
 */
export class OperationTimeouts {
  readonly #inFlight = new Set<() => void>();

  constructor({ client }: Db) {
    client.on('connectionPoolCleared', () => {
      const affected = [...this.#inFlight];
      if (affected.length > 0)
        setTimeout(() => affected.forEach((timeOut) => timeOut()), retryGraceMs).unref();
    });
  }

  guard<Result>(operation: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const end = () => {
        clearTimeout(timer);
        this.#inFlight.delete(timeOut);
      };
      const timeOut = () => {
        end();
        reject(new StoreError('unreachable', 'MongoDB is not available: an operation was never answered.'));
      };
      const timer = setTimeout(timeOut, operationTimeoutMs).unref();
      this.#inFlight.add(timeOut);
      operation.finally(end).then(resolve, reject);
    });
  }
}
