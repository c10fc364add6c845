import type { Database, Statement } from 'better-sqlite3';
import { type Cache, createCache } from '../../cache/caches.ts';
import type { Writer } from './writer.ts';

/**
 * Caches single-row reads, and is never stale. A write of this store invalidates what it can change in its table, and
 * any other commit invalidates everything.
 *
 * SQLite says only that some other connection has committed, and the writer thread's is one. So the thread is then
 * asked whether it has seen a commit that was not its own, and reads bypass the cache until it has answered.
 */
export class ReadCache {
  /** One cache for each table. Rows are wrapped, so that a missing row is cached too. */
  readonly #tables = new Map<string, Cache<{ row: unknown }>>();
  /** Reads a number that changes whenever another connection commits. */
  readonly #dataVersion: Statement<[], number>;
  #version?: number;
  #unansweredChecks = 0;

  constructor(database: Database) {
    this.#dataVersion = database.prepare<[], number>('PRAGMA data_version').pluck();
  }

  get<Row>(table: string, key: string, read: () => Row): Row {
    if (this.#unansweredChecks > 0) return read();
    let rows = this.#tables.get(table);
    if (!rows) this.#tables.set(table, (rows = createCache('sqliteRows')));
    let entry = rows.get(key);
    if (!entry) rows.set(key, (entry = { row: read() }));
    return entry.row as Row;
  }

  /** Drops these keys of a table, or without any all of its rows. */
  invalidate(table: string, keys?: readonly string[]): void {
    const rows = this.#tables.get(table);
    // Every write comes here, and clearing takes time even when the cache is empty.
    if (!rows?.size) return;
    if (keys) for (const key of keys) rows.delete(key);
    else rows.clear();
  }

  clear(): void {
    for (const table of this.#tables.keys()) this.invalidate(table);
  }

  /** Looks for other connections' commits. Call it at the start of each read transaction. */
  check(writer?: Writer): void {
    const version = this.#dataVersion.get();
    if (version === this.#version) return;
    this.#version = version;
    if (!writer) {
      this.clear();
      return;
    }
    this.#unansweredChecks++;
    void writer.sawOtherCommits().then((sawOthers) => {
      if (sawOthers) this.clear();
      this.#unansweredChecks--;
    });
  }
}
