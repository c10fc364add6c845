import type { Database, Statement, Transaction } from 'better-sqlite3';
import { createCache } from '../../cache/caches.ts';
import type { Sql } from './sql.ts';

/** A row of the search table: the statements that upsert it and select its rowid, and its full-text tokens. */
interface SearchEntry {
  put: Sql;
  seq: Sql;
  tokens: string;
}

/** One atomic write. It is plain data, so that it can be sent to the writer thread. */
export type Write =
  | { kind: 'all'; statements: readonly Sql[] }
  /** Stops at the first statement that changes no row. */
  | { kind: 'chain'; statements: readonly Sql[] }
  | { kind: 'search'; entries: readonly SearchEntry[] };

/** Runs statements on one connection. The serving thread and the writer thread each have one. */
export class Executor {
  readonly #statements = createCache<Statement>('sqliteStatements');
  readonly #transaction: Transaction<(writes: readonly Write[]) => number[]>;

  constructor(private readonly database: Database) {
    this.#transaction = database.transaction((writes: readonly Write[]) =>
      writes.map((write) => this.#apply(write)),
    );
  }

  /** Returns a cached prepared statement. A query yields only its first column. */
  statement<Result>(sql: string): Statement<unknown[], Result> {
    let statement = this.#statements.get(sql);
    if (!statement) {
      statement = this.database.prepare(sql);
      if (statement.reader) statement.pluck();
      this.#statements.set(sql, statement);
    }
    return statement as Statement<unknown[], Result>;
  }

  /** Commits all of the writes or none, and returns how many rows each changed. */
  commit(writes: readonly Write[]): number[] {
    return this.#transaction.immediate(writes);
  }

  #apply(write: Write): number {
    if (write.kind === 'search') return this.#putSearchEntries(write.entries);
    let total = 0;
    for (const sql of write.statements) {
      const changes = this.#run(sql);
      if (changes === 0 && write.kind === 'chain') break;
      total += changes;
    }
    return total;
  }

  #putSearchEntries(entries: readonly SearchEntry[]): number {
    // Write all rows first, then all words. Alternating between the tables makes FTS5 flush a segment per row.
    const written = entries.filter(({ put }) => this.#run(put) > 0);
    const tokensBySeq = new Map(
      written.map(({ seq, tokens }) => [this.statement<number>(seq.text).get(seq.values) ?? 0, tokens]),
    );
    const index = this.statement('INSERT OR REPLACE INTO search_words (rowid, words) VALUES (?, ?)');
    // Insert in rowid order, because FTS5 also flushes whenever a rowid is lower than the previous one.
    for (const values of [...tokensBySeq].sort(([a], [b]) => a - b)) index.run(values);
    return written.length;
  }

  #run({ text, values }: Sql): number {
    return this.statement(text).run(values).changes;
  }
}
