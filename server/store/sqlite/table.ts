import type { Row } from '../rows.ts';
import type { Query, Table, Where } from '../store.ts';
import type { TableDefinition } from '../tables.ts';
import type { Connection } from './connection.ts';
import { codeOf } from './errors.ts';
import type { Sql } from './sql.ts';
import { TableSql } from './table-sql.ts';

/** A large removal commits in batches of this many rows, so that other requests can run in between. */
const deleteBatchSize = 500;

/** The fields that cached reads select by. An insert changes only the reads that select by its row's values. */
const cachedFields = ['id', 'line'] as const;
type CachedField = (typeof cachedFields)[number];

const cacheKey = (field: CachedField, value: string) => `${field} ${value}`;

const cacheKeysOf = (row: Partial<Record<CachedField, string>>) =>
  cachedFields.map((field) => cacheKey(field, row[field] ?? ''));

export class SqliteTable<R extends Row> implements Table<R> {
  readonly sql: TableSql<R>;

  constructor(
    private readonly connection: Connection,
    private readonly name: string,
    private readonly declaration: TableDefinition,
    private readonly beforeUpdate?: () => Promise<void>,
  ) {
    this.sql = new TableSql(name, declaration);
  }

  get(id: string): Promise<R | undefined> {
    return this.#first('id', id, () => this.sql.get(id));
  }

  head(line: string): Promise<R | undefined> {
    return this.#first('line', line, () => this.sql.head(line));
  }

  find(query: Query<R>, seqSubquery?: Sql): Promise<R[]> {
    return this.#all(this.sql.find(query, seqSubquery));
  }

  pending(limit: number): Promise<R[]> {
    return this.#all(this.sql.pending(limit));
  }

  count(where: Where<R>): Promise<number> {
    return this.connection.read(() => this.selectSync<number>(this.sql.count(where)) ?? 0);
  }

  content(id: string): Promise<string | undefined> {
    return this.connection.read(() =>
      this.declaration.hasContent ? this.selectSync<string>(this.sql.content(id)) : undefined,
    );
  }

  insert(row: R, content?: string): Promise<'written' | 'duplicate'> {
    const work = () => (this.insertSync(row, content) ? 'written' : 'duplicate');
    return this.connection.write(this.name, work, cacheKeysOf(row));
  }

  /** Optimistic locking: the update matches only while the stored row is still at `edition`. */
  async replace(row: R, edition: number): Promise<'written' | 'duplicate' | 'stale'> {
    await this.beforeUpdate?.();
    return this.connection.write(this.name, () => {
      try {
        return this.#run(this.sql.replace(row, edition)) > 0 ? 'written' : 'stale';
      } catch (error) {
        if (codeOf(error) === 'SQLITE_CONSTRAINT_UNIQUE') return 'duplicate';
        throw error;
      }
    });
  }

  async put(rows: readonly R[]): Promise<void> {
    if (rows.length === 0) return;
    await this.connection.write(this.name, () => {
      for (const row of rows) this.putSync(row);
    });
  }

  async clearPending(rows: readonly { id: string; edition: number }[]): Promise<void> {
    if (rows.length === 0) return;
    await this.connection.write(this.name, () => {
      for (const { id, edition } of rows) this.#run(this.sql.clearPending(id, edition));
    });
  }

  async remove(where: Where<R>): Promise<void> {
    const batch = this.sql.remove(where, deleteBatchSize);
    while ((await this.connection.write(this.name, () => this.#run(batch))) === deleteBatchSize);
  }

  /** The first result of a query, undecoded. */
  selectSync<Result>({ text, values }: Sql): Result | undefined {
    return this.connection.statement<Result>(text).get(values);
  }

  /** Inserts a row; call only inside `Connection.write`. Returns false for a duplicate. */
  insertSync(row: R, content?: string): boolean {
    if (this.#run(this.sql.insert(row)) === 0) return false;
    if (content !== undefined) this.#run(this.sql.insertContent(content));
    return true;
  }

  /**
   * Upserts a row; call only inside `Connection.write`. Returns false if the stored row has a higher edition.
   */
  putSync(row: R): boolean {
    return this.#run(this.sql.put(row)) > 0;
  }

  /** Runs a cached query that selects a row by one field's value. A table has one such query for each field. */
  #first(field: CachedField, value: string, query: () => Sql): Promise<R | undefined> {
    return this.connection.readCached(this.name, cacheKey(field, value), () => {
      const selected = this.selectSync(query());
      return selected === undefined ? undefined : this.sql.decode(selected);
    });
  }

  #all({ text, values }: Sql): Promise<R[]> {
    return this.connection.read(() =>
      this.connection
        .statement(text)
        .all(values)
        .map((selected) => this.sql.decode(selected)),
    );
  }

  /** Returns the number of rows changed. */
  #run({ text, values }: Sql): number {
    return this.connection.statement(text).run(values).changes;
  }
}
