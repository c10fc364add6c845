import type { Statement } from 'better-sqlite3';
import type { Row } from '../rows.ts';
import type { Query, Table, Where } from '../store.ts';
import type { TableDefinition } from '../tables.ts';
import type { Connection } from './connection.ts';
import { codeOf } from './errors.ts';
import type { Sql } from './sql.ts';
import { TableSql } from './table-sql.ts';

/** A large removal commits in batches of this many rows, so that other requests can run in between. */
const deleteBatchSize = 500;

export class SqliteTable<R extends Row> implements Table<R> {
  readonly sql: TableSql<R>;
  // A page of a list runs these dozens of times, so they are not looked up by their text.
  #getStatement?: Statement;
  #headStatement?: Statement;

  constructor(
    private readonly connection: Connection,
    private readonly name: string,
    private readonly declaration: TableDefinition,
    private readonly beforeUpdate?: () => Promise<void>,
  ) {
    this.sql = new TableSql(name, declaration);
  }

  get(id: string): Promise<R | undefined> {
    return this.connection.read(() => {
      const shared = this.connection.sharedRows<R>(this.name);
      let row = shared.get(id);
      if (row) return row;
      const { text, values } = this.sql.get(id);
      row = this.#decode((this.#getStatement ??= this.connection.statement(text)).get(values[0]));
      if (row) shared.set(id, row);
      return row;
    });
  }

  head(line: string): Promise<R | undefined> {
    return this.connection.read(() => {
      const { text, values } = this.sql.head(line);
      return this.#decode((this.#headStatement ??= this.connection.statement(text)).get(values[0]));
    });
  }

  find(query: Query<R>, seqSubquery?: Sql): Promise<R[]> {
    return this.#all(this.sql.find(query, seqSubquery));
  }

  pending(limit: number): Promise<R[]> {
    return this.#all(this.sql.pending(limit));
  }

  count(where: Where<R>): Promise<number> {
    return this.connection.read(() => this.#select(this.sql.count(where)) as number);
  }

  content(id: string): Promise<string | undefined> {
    return this.connection.read(() =>
      this.declaration.hasContent ? (this.#select(this.sql.content(id)) as string | undefined) : undefined,
    );
  }

  async insert(row: R, content?: string): Promise<'written' | 'duplicate'> {
    const statements = [this.sql.insert(row)];
    if (content !== undefined) statements.push(this.sql.insertContent(content));
    const changes = await this.connection.write({ kind: 'chain', statements });
    return changes > 0 ? 'written' : 'duplicate';
  }

  /** Inserts the rows in order, up to the first duplicate. Returns whether there was none. */
  async append(rows: readonly R[]): Promise<boolean> {
    const statements = rows.map((row) => this.sql.insert(row));
    return (await this.connection.write({ kind: 'chain', statements })) === rows.length;
  }

  /** Optimistic locking: the update matches only while the stored row is still at `edition`. */
  async replace(row: R, edition: number): Promise<'written' | 'duplicate' | 'stale'> {
    await this.beforeUpdate?.();
    try {
      return (await this.#write([this.sql.replace(row, edition)])) > 0 ? 'written' : 'stale';
    } catch (error) {
      if (codeOf(error) === 'SQLITE_CONSTRAINT_UNIQUE') return 'duplicate';
      throw error;
    }
  }

  async put(rows: readonly R[]): Promise<void> {
    if (rows.length > 0) await this.#write(rows.map((row) => this.sql.put(row)));
  }

  async clearPending(rows: readonly { id: string; edition: number }[]): Promise<void> {
    if (rows.length > 0) await this.#write(rows.map(({ id, edition }) => this.sql.clearPending(id, edition)));
  }

  async remove(where: Where<R>): Promise<void> {
    const batch = this.sql.remove(where, deleteBatchSize);
    while ((await this.#write([batch])) === deleteBatchSize);
  }

  /** The first result of a query, undecoded. */
  #select({ text, values }: Sql): unknown {
    return this.connection.statement(text).get(values);
  }

  #decode(selected: unknown): R | undefined {
    return selected === undefined ? undefined : this.sql.decode(selected);
  }

  #all({ text, values }: Sql): Promise<R[]> {
    return this.connection.read(() =>
      this.connection
        .statement(text)
        .all(values)
        .map((selected) => this.sql.decode(selected)),
    );
  }

  #write(statements: Sql[]): Promise<number> {
    return this.connection.write({ kind: 'all', statements });
  }
}
