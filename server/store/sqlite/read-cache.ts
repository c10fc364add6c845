import type { Database, Statement } from 'better-sqlite3';
import { type Cache, createCache } from '../../cache/caches.ts';

/**
 * Caches single-row reads. A write through this connection invalidates what it can change in its table, and a commit
 * by any other connection invalidates everything, so a cached row is never stale.
 */
export class ReadCache {
  /** One cache for each table. Rows are wrapped, so that a missing row is cached too. */
  readonly #tables = new Map<string, Cache<{ row: unknown }>>();
  /** Reads a number that changes whenever another connection commits. */
  readonly #dataVersion: Statement<[], number>;
  #version?: number;
  #isChecked = false;

  constructor(database: Database) {
    this.#dataVersion = database.prepare<[], number>('PRAGMA data_version').pluck();
  }

  get<Row>(table: string, key: string, read: () => Row): Row {
    if (!this.#isChecked) this.#checkDataVersion();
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

  /**
   * Clears the cache if another connection has committed. One check per tick is enough, because no new
   * request can arrive within a tick.
   */
  #checkDataVersion(): void {
    const version = this.#dataVersion.get();
    if (version !== this.#version) this.clear();
    this.#version = version;
    this.#isChecked = true;
    process.nextTick(() => (this.#isChecked = false));
  }
}
