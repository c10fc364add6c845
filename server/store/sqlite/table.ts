import type { Row } from '../rows.ts';
import type { Query, Table, Where } from '../store.ts';
import type { TableDefinition } from '../tables.ts';
import type { Connection } from './connection.ts';
import { codeOf } from './errors.ts';
import { quoteIdentifier } from './schema.ts';
import { toSqlValue, QueryBuilder, type Sql } from './sql.ts';

/** A large removal commits in batches of this many rows, so that other requests can run in between. */
const deleteBatchSize = 500;

/** The fields that cached reads select by. An insert changes only the reads that select by its row's values. */
const cachedFields = ['id', 'line'] as const;
type CachedField = (typeof cachedFields)[number];

const cacheKey = (field: CachedField, value: string) => `${field} ${value}`;

const cacheKeysOf = (row: Partial<Record<CachedField, string>>) =>
  cachedFields.map((field) => cacheKey(field, row[field] ?? ''));

export class SqliteTable<R extends Row> implements Table<R> {
  readonly #queries: QueryBuilder;
  readonly #sql: Record<
    'get' | 'content' | 'insert' | 'insertContent' | 'update' | 'replace' | 'put',
    string
  >;

  constructor(
    private readonly connection: Connection,
    private readonly name: string,
    private readonly declaration: TableDefinition,
    private readonly beforeUpdate?: () => Promise<void>,
  ) {
    this.#queries = new QueryBuilder(name, declaration);
    const columns = [...this.#queries.columns.map(quoteIdentifier), 'json'];
    const placeholders = columns.map(() => '?').join();
    const insert = `INSERT INTO ${name} (${columns.join()}) VALUES (${placeholders})`;
    const update = `UPDATE ${name} SET (${columns.join()}) = (${placeholders}) WHERE id = ?`;
    this.#sql = {
      get: `SELECT json FROM ${name} WHERE id = ?`,
      content: `SELECT content FROM ${name} JOIN ${name}_content USING (seq) WHERE id = ?`,
      insert: `${insert} ON CONFLICT DO NOTHING`,
      insertContent: `INSERT INTO ${name}_content VALUES (?, ?)`,
      update,
      replace: `${update} AND json ->> 'edition' = ?`,
      put: `${insert} ON CONFLICT (id) DO UPDATE SET ${columns.map((column) => `${column} = excluded.${column}`).join()}
        WHERE json ->> 'edition' <= excluded.json ->> 'edition'`,
    };
  }

  get(id: string): Promise<R | undefined> {
    return this.first('id', this.#sql.get, id);
  }

  find(query: Query<R>, seqSubquery?: Sql): Promise<R[]> {
    const { text, values } = this.#queries.page(query, seqSubquery);
    return this.all(`SELECT json ${text}`, ...values);
  }

  count(where: Where<R>): Promise<number> {
    const { text, values } = this.#queries.matching(where);
    return this.connection.read(
      () => this.connection.statement<number>(`SELECT count(*) ${text}`).get(values) ?? 0,
    );
  }

  content(id: string): Promise<string | undefined> {
    return this.connection.read(() =>
      this.declaration.hasContent ? this.connection.statement<string>(this.#sql.content).get(id) : undefined,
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
        return this.#run(this.#sql.replace, row, row.id, edition).changes > 0 ? 'written' : 'stale';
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

  /** Adds to each stored row the fields that it lacks. */
  addFields(rows: readonly Row[]): Promise<void> {
    return this.connection.write(this.name, () => {
      for (const row of rows) {
        const json = this.connection.statement<string>(this.#sql.get).get(row.id);
        if (json !== undefined) this.#run(this.#sql.update, { ...row, ...(JSON.parse(json) as R) }, row.id);
      }
    });
  }

  async remove(where: Where<R>): Promise<void> {
    const { text, values } = this.#queries.matching(where);
    const deleteBatch = () =>
      this.connection.statement(`DELETE ${text} LIMIT ${deleteBatchSize}`).run(values).changes;
    while ((await this.connection.write(this.name, deleteBatch)) === deleteBatchSize);
  }

  /**
   * Runs a cached query that selects the `json` column by one field's value, and parses the first row. A table
   * has one such query for each field.
   */
  first(field: CachedField, sql: string, value: string): Promise<R | undefined> {
    return this.connection.readCached(this.name, cacheKey(field, value), () => {
      const json = this.connection.statement<string>(sql).get(value);
      return json === undefined ? undefined : (JSON.parse(json) as R);
    });
  }

  /** Runs a query that selects the `json` column, and parses every row. */
  all(sql: string, ...values: unknown[]): Promise<R[]> {
    return this.connection.read(() => {
      const texts = this.connection.statement<string>(sql).all(...values);
      return texts.map((json) => JSON.parse(json) as R);
    });
  }

  /** Inserts a row; call only inside `Connection.write`. Returns false for a duplicate. */
  insertSync(row: R, content?: string): boolean {
    const { changes, lastInsertRowid } = this.#run(this.#sql.insert, row);
    if (changes === 0) return false;
    if (content !== undefined)
      this.connection.statement(this.#sql.insertContent).run(lastInsertRowid, content);
    return true;
  }

  /**
   * Upserts a row; call only inside `Connection.write`. Returns false if the stored row has a higher edition.
   */
  putSync(row: R): boolean {
    return this.#run(this.#sql.put, row).changes > 0;
  }

  #run(sql: string, row: R, ...more: unknown[]) {
    const columns = this.#queries.columns.map((field) => toSqlValue(row[field as keyof R]));
    return this.connection.statement(sql).run(...columns, JSON.stringify(row), ...more);
  }
}
