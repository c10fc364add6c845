import { setTimeout } from 'node:timers/promises';
import type { Database, Statement, Transaction } from 'better-sqlite3';
import { createCache } from '../../cache/caches.ts';
import { Batcher } from '../batcher.ts';
import { StoreError } from '../store.ts';
import { toStoreError, isBusy } from './errors.ts';
import { ReadCache } from './read-cache.ts';

type Write = () => unknown;

/** Retries work while another process holds the lock. SQLite's own busy timeout would block the event loop. */
export async function retryWhileBusy<Result>(work: () => Result, timeoutMs = 2500): Promise<Result> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error;
      await setTimeout(Math.random() * 10);
    }
  }
}

/** A SQLite connection. Reads run synchronously, and concurrent writes share one transaction (group commit). */
export class Connection {
  readonly #statements = createCache<Statement>('sqliteStatements');
  readonly #writes = new Batcher((writes: Write[]) => this.#commit(writes));
  readonly #transaction: Transaction<(writes: Write[]) => unknown[]>;
  readonly #cache: ReadCache;

  constructor(private readonly database: Database) {
    this.#cache = new ReadCache(database);
    this.#transaction = database.transaction((writes: Write[]) => writes.map((work) => work()));
  }

  /** Returns a cached prepared statement. A query yields the value of its only column, or else an array of values. */
  statement<Result>(sql: string): Statement<unknown[], Result> {
    let statement = this.#statements.get(sql);
    if (!statement) {
      statement = this.database.prepare(sql);
      if (statement.reader) statement = statement.columns().length > 1 ? statement.raw() : statement.pluck();
      this.#statements.set(sql, statement);
    }
    return statement as Statement<unknown[], Result>;
  }

  read<Result>(work: () => Result): Promise<Result> {
    try {
      return Promise.resolve(work());
    } catch (error) {
      return Promise.reject(this.#toStoreError(error));
    }
  }

  /** Reads through the cache. Callers with the same key share the result until the table may have changed. */
  readCached<Result>(table: string, key: string, work: () => Result): Promise<Result> {
    return this.read(() => this.#cache.get(table, key, work));
  }

  /**
   * Queues a write for the next group commit, and resolves once it is on disk. `work` must be safe to repeat,
   * since a failed group is rolled back and retried. `outdated` names the only cached reads that it can change.
   */
  write<Result>(table: string, work: () => Result, outdated?: readonly string[]): Promise<Result> {
    return this.#writes.add(() => {
      this.#cache.invalidate(table, outdated);
      return work();
    }) as Promise<Result>;
  }

  async close(): Promise<void> {
    // Wait for the queued writes. Their own callers receive any error.
    await this.#writes.add(() => undefined).catch(() => undefined);
    this.#cache.clear();
    this.database.close();
  }

  async #commit(writes: Write[]): Promise<unknown[]> {
    try {
      return await retryWhileBusy(() => this.#transaction.immediate(writes));
    } catch (error) {
      if (isBusy(error)) throw this.#toStoreError(error);
      if (writes.length === 1) return [this.#toStoreError(error)];
      // Retry each write alone, so that one bad write does not fail the group. This is cheaper than giving
      // every write a savepoint.
      const outcomes = [];
      for (const work of writes)
        outcomes.push(...(await this.#commit([work]).catch((error: unknown) => [error])));
      return outcomes;
    }
  }

  #toStoreError(error: unknown): Error {
    if (!this.database.open) return new StoreError('unreachable', 'The store is closed.');
    return toStoreError(error, this.database.name);
  }
}
