import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Database, Statement } from 'better-sqlite3';
import { Batcher } from '../batcher.ts';
import { StoreError } from '../store.ts';
import { toStoreError, isBusy } from './errors.ts';
import { Executor, type Write } from './executor.ts';
import { Writer } from './writer.ts';

/** The writer thread takes time to start and holds memory, so a short command or a quiet server does without. */
export const commitsBeforeThread = 300;

/** One tick can read without end, as when a whole store is checked. */
const maxSharedRows = 2000;

/** Retries work while another process holds the lock. SQLite's own busy timeout would block the event loop. */
export async function retryWhileBusy<Result>(
  work: () => Result | Promise<Result>,
  timeoutMs = 2500,
): Promise<Result> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error;
      await setTimeout(Math.random() * 10);
    }
  }
}

/**
 * Access to a SQLite file. Reads run synchronously. Concurrent writes share one transaction (group commit), which
 * runs on the writer thread once that has started, and until then on this one.
 */
export class Connection {
  readonly #writes = new Batcher(
    (group: Write[]) => this.#commit(group),
    // The writer thread gets work at once, or it would idle while this one serves all the requests that have arrived.
    () => (this.#readyWriter ? Promise.resolve() : setImmediate()),
  );
  readonly #executor: Executor;
  readonly #sharedRows = new Map<string, Map<string, unknown>>();
  #writer?: Writer;
  #commitsUntilThread = commitsBeforeThread;
  #isClosing = false;
  #isReading = false;
  #isLent = false;

  constructor(private readonly database: Database) {
    this.#executor = new Executor(database);
  }

  statement<Result>(sql: string): Statement<unknown[], Result> {
    return this.#executor.statement(sql);
  }

  read<Result>(work: () => Result): Promise<Result> {
    try {
      if (!this.#isReading) this.#beginReading();
      return Promise.resolve(work());
    } catch (error) {
      return Promise.reject(this.#toStoreError(error));
    }
  }

  /** A place for the table's rows by id, which lasts as long as the read transaction. Call it only inside `read`. */
  sharedRows<R>(table: string): Map<string, R> {
    let rows = this.#sharedRows.get(table);
    if (!rows || rows.size >= maxSharedRows || this.#isLent)
      this.#sharedRows.set(table, (rows = new Map<string, R>()));
    return rows as Map<string, R>;
  }

  /** Queues a write for the next group commit. Once it is on disk, resolves to the number of rows that it changed. */
  write(write: Write): Promise<number> {
    return this.#writes.add(write);
  }

  /** Runs work that makes its own transactions on the database. Reads meanwhile leave none open. */
  async lend(work: () => Promise<void>): Promise<void> {
    this.#endReading();
    this.#isLent = true;
    try {
      await work();
    } finally {
      this.#endReading();
      this.#isLent = false;
    }
  }

  async close(): Promise<void> {
    this.#isClosing = true;
    // Wait for the queued writes. Their own callers receive any error.
    await this.write({ kind: 'all', statements: [] }).catch(() => undefined);
    await this.#writer?.close();
    this.#endReading();
    this.database.close();
  }

  get #readyWriter(): Writer | undefined {
    return this.#writer?.isReady ? this.#writer : undefined;
  }

  /**
   * The reads of one tick share a transaction, which saves locking the file for each. They miss no write that their
   * callers could know of, because no request arrives within a tick, and a commit of this store ends the transaction.
   */
  #beginReading(): void {
    if (!this.#isLent) this.statement('BEGIN').run();
    this.#isReading = true;
    process.nextTick(() => this.#endReading());
  }

  #endReading(): void {
    if (!this.#isReading) return;
    this.#isReading = false;
    this.#sharedRows.clear();
    // Unlike COMMIT, ROLLBACK does not fail after a read that met damage.
    if (!this.#isLent && this.database.inTransaction) this.statement('ROLLBACK').run();
  }

  #startWriter(): void {
    const onFailure = (error: Error) => {
      process.emitWarning(error.cause instanceof Error ? `${error.message} ${error.cause.message}` : error);
      this.#commitsUntilThread = commitsBeforeThread;
    };
    try {
      this.#writer = new Writer(this.database.name, onFailure);
    } catch (error) {
      // Node may be run without the permission to start threads.
      process.emitWarning(error as Error);
    }
  }

  async #commit(group: Write[]): Promise<(number | Error)[]> {
    try {
      return await retryWhileBusy(() => this.#transact(group));
    } catch (error) {
      // The thread may have committed the group before it stopped, so repeating a write could give a false outcome.
      if (isBusy(error) || error instanceof StoreError) throw this.#toStoreError(error);
      if (group.length === 1) return [this.#toStoreError(error)];
      // Retry each write alone, so that one bad write does not fail the group. This is cheaper than giving
      // every write a savepoint.
      const outcomes = [];
      for (const write of group)
        outcomes.push(...(await this.#commit([write]).catch((error: unknown) => [error as Error])));
      return outcomes;
    }
  }

  async #transact(writes: Write[]): Promise<number[]> {
    if (--this.#commitsUntilThread === 0 && !this.#isClosing) this.#startWriter();
    const writer = this.#readyWriter;
    this.#endReading();
    try {
      return writer ? await writer.commit(writes) : this.#executor.commit(writes);
    } finally {
      this.#endReading();
    }
  }

  #toStoreError(error: unknown): Error {
    if (!this.database.open) return new StoreError('unreachable', 'The store is closed.');
    return toStoreError(error, this.database.name);
  }
}
