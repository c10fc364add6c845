import { setTimeout } from 'node:timers/promises';
import type { Database, Statement, Transaction } from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import { Batcher } from '../batcher.ts';
import { StoreError } from '../store.ts';
import { explain, isBusy } from './failure.ts';
import { ReadCache } from './read-cache.ts';

type Work = () => unknown;

/** Waits for another process's lock between turns of the event loop, where SQLite's own wait would block it. */
export async function whenUnlocked<Result>(work: () => Result, patience = 2500): Promise<Result> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error;
      await setTimeout(Math.random() * 10);
    }
  }
}

/** Runs reads at once, and lets concurrent writes share one commit. */
export class Connection {
  readonly #statements = new LRUCache<string, Statement>({ max: 500 });
  readonly #writes = new Batcher((works: Work[]) => this.#commit(works));
  readonly #transaction: Transaction<(works: Work[]) => unknown[]>;
  readonly #cache: ReadCache;

  constructor(private readonly database: Database) {
    this.#cache = new ReadCache(database);
    this.#transaction = database.transaction((works: Work[]) => works.map((work) => work()));
  }

  /** A prepared statement, which yields only its first column. */
  statement<Result>(sql: string): Statement<unknown[], Result> {
    let statement = this.#statements.get(sql);
    if (!statement) {
      statement = this.database.prepare(sql);
      if (statement.reader) statement.pluck();
      this.#statements.set(sql, statement);
    }
    return statement as Statement<unknown[], Result>;
  }

  read<Result>(work: () => Result): Promise<Result> {
    try {
      return Promise.resolve(work());
    } catch (error) {
      return Promise.reject(this.#explain(error));
    }
  }

  /** A read whose result is shared with others of the same key, until the table may have changed. */
  readShared<Result>(table: string, key: string, work: () => Result): Promise<Result> {
    return this.read(() => this.#cache.get(table, key, work));
  }

  /** Resolves once the work on the table is on disk. It may be rolled back and run again before that. */
  write<Result>(table: string, work: () => Result): Promise<Result> {
    return this.#writes.add(() => {
      this.#cache.forget(table);
      return work();
    }) as Promise<Result>;
  }

  async close(): Promise<void> {
    // Queues behind the writes that are under way. Their callers hear of any failure.
    await this.#writes.add(() => undefined).catch(() => undefined);
    this.#cache.clear();
    this.database.close();
  }

  async #commit(works: Work[]): Promise<unknown[]> {
    try {
      return await whenUnlocked(() => this.#transaction.immediate(works));
    } catch (error) {
      if (isBusy(error)) throw this.#explain(error);
      if (works.length === 1) return [this.#explain(error)];
      // One write must not fail the others. Finding it this way spares every write a savepoint.
      const outcomes = [];
      for (const work of works)
        outcomes.push(...(await this.#commit([work]).catch((error: unknown) => [error])));
      return outcomes;
    }
  }

  #explain(error: unknown): Error {
    if (!this.database.open) return new StoreError('unreachable', 'The store is closed.');
    return explain(error, this.database.name);
  }
}
