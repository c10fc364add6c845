import type { Db } from 'mongodb';
import { StoreError } from '../store.ts';
import type { ShardMonitor } from './shard-monitor.ts';

/** How long the driver gets to retry an operation after it has lost a server. */
const retryGraceMs = 2000;
const operationTimeoutMs = 120_000;
/** How often a slow operation has the shards probed. */
const probeIntervalMs = 500;

const unansweredError = () =>
  new StoreError('unreachable', 'MongoDB is not available: an operation was never answered.');

/**
 * Rejects operations that never settle, since one hung operation would block every batch behind it. The driver
 * (7.10) hangs if a socket closes just as it is written to, and a mongos waits long for a lost shard.
 */
export class OperationTimeouts {
  readonly #inFlight = new Set<() => void>();

  constructor(
    { client }: Db,
    private readonly shards?: ShardMonitor,
  ) {
    // Operations go only to the primary, so losing a secondary must not fail those that are merely slow.
    let primary: string | undefined;
    client.on('connectionCheckOutStarted', ({ address }) => (primary = address));
    client.on('connectionPoolCleared', ({ address }) => {
      // With several mongos, any of them can hold an operation.
      const affected = shards || address === primary ? [...this.#inFlight] : [];
      if (affected.length > 0)
        setTimeout(() => affected.forEach((timeOut) => timeOut()), retryGraceMs).unref();
    });
  }

  guard<Result>(operation: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const end = () => {
        clearTimeout(timer);
        clearInterval(probing);
        this.#inFlight.delete(timeOut);
      };
      const fail = (error: Error) => {
        end();
        reject(error);
      };
      const timeOut = () => fail(unansweredError());
      const timer = setTimeout(timeOut, operationTimeoutMs).unref();
      const { shards } = this;
      const probing = shards && setInterval(() => void shards.probe().catch(fail), probeIntervalMs).unref();
      this.#inFlight.add(timeOut);
      operation.finally(end).then(resolve, reject);
    });
  }
}
