import type { Database, Statement } from 'better-sqlite3';

const mostRows = 5000;

/** Rows as they were read, for exactly as long as nobody has written to the file. */
export class ReadCache {
  readonly #rows = new Map<string, unknown>();
  /** Changes with each commit of another connection. */
  readonly #dataVersion: Statement<[], number>;
  #version?: number;
  #isChecked = false;

  constructor(database: Database) {
    this.#dataVersion = database.prepare<[], number>('PRAGMA data_version').pluck();
  }

  get<Row>(key: string, read: () => Row): Row {
    if (!this.#isChecked) this.#check();
    if (!this.#rows.has(key)) this.#rows.set(key, read());
    return this.#rows.get(key) as Row;
  }

  /** For this connection's own commits. */
  clear(): void {
    this.#rows.clear();
  }

  /** One check serves until the event loop runs again, since no request can arrive before then. */
  #check(): void {
    const version = this.#dataVersion.get();
    if (version !== this.#version || this.#rows.size > mostRows) this.clear();
    this.#version = version;
    this.#isChecked = true;
    process.nextTick(() => (this.#isChecked = false));
  }
}
