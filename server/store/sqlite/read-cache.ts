import type { Database, Statement } from 'better-sqlite3';

const mostRows = 2000;

/** Rows as they were read, until this connection writes to their table or another one writes at all. */
export class ReadCache {
  readonly #tables = new Map<string, Map<string, unknown>>();
  /** Changes with each commit of another connection. */
  readonly #dataVersion: Statement<[], number>;
  #version?: number;
  #isChecked = false;

  constructor(database: Database) {
    this.#dataVersion = database.prepare<[], number>('PRAGMA data_version').pluck();
  }

  get<Row>(table: string, key: string, read: () => Row): Row {
    if (!this.#isChecked) this.#check();
    let rows = this.#tables.get(table);
    if (!rows || rows.size > mostRows) this.#tables.set(table, (rows = new Map<string, unknown>()));
    if (!rows.has(key)) rows.set(key, read());
    return rows.get(key) as Row;
  }

  forget(table: string): void {
    this.#tables.delete(table);
  }

  clear(): void {
    this.#tables.clear();
  }

  /** One check serves until the event loop runs again, since no request can arrive before then. */
  #check(): void {
    const version = this.#dataVersion.get();
    if (version !== this.#version) this.clear();
    this.#version = version;
    this.#isChecked = true;
    process.nextTick(() => (this.#isChecked = false));
  }
}
