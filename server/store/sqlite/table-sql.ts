import type { Row } from '../rows.ts';
import type { Query, Where } from '../store.ts';
import { indexName, lineNumbers, pending, type TableDefinition } from '../tables.ts';
import { quoteIdentifier } from './schema.ts';
import { QueryBuilder, toSqlValue, type Sql } from './sql.ts';

/** Writes every statement on one table, and decodes the rows that they select. Only it knows how rows are stored. */
export class TableSql<R extends Row> {
  readonly #queries: QueryBuilder;
  readonly #text;

  constructor(
    private readonly name: string,
    declaration: TableDefinition,
  ) {
    this.#queries = new QueryBuilder(name, declaration);
    const columns = [...this.#queries.columns.map(quoteIdentifier), 'json'];
    const placeholders = columns.map(() => '?').join();
    const insert = `INSERT INTO ${name} (${columns.join()}) VALUES (${placeholders})`;
    this.#text = {
      get: `SELECT json FROM ${name} WHERE id = ?`,
      seq: `SELECT seq FROM ${name} WHERE id = ?`,
      content: `SELECT content FROM ${name} JOIN ${name}_content USING (seq) WHERE id = ?`,
      head: `SELECT json FROM ${name} INDEXED BY ${indexName(name, lineNumbers)}
        WHERE line = ? ORDER BY number DESC LIMIT 1`,
      pending: `SELECT json FROM ${name} INDEXED BY ${indexName(name, pending)}
        WHERE pending IS NOT NULL ORDER BY pending LIMIT +?`,
      insert: `${insert} ON CONFLICT DO NOTHING`,
      insertContent: `INSERT INTO ${name}_content VALUES (last_insert_rowid(), ?)`,
      replace: `UPDATE ${name} SET (${columns.join()}) = (${placeholders}) WHERE id = ? AND json ->> 'edition' = ?`,
      put: `${insert} ON CONFLICT (id) DO UPDATE SET ${columns.map((column) => `${column} = excluded.${column}`).join()}
        WHERE json ->> 'edition' <= excluded.json ->> 'edition'`,
      clearPending: `UPDATE ${name}
        SET pending = NULL, json = json_set(json, '$.pending', NULL, '$.changes', json_array())
        WHERE id = ? AND json ->> 'edition' = ?`,
    };
  }

  /** Turns one result of `get`, `find`, `head` or `pending` into a row. */
  decode(selected: unknown): R {
    return JSON.parse(selected as string) as R;
  }

  get(id: string): Sql {
    return { text: this.#text.get, values: [id] };
  }

  /** `seqSubquery` restricts the page to the rows whose `seq` it yields. */
  find(query: Query<R>, seqSubquery?: Sql): Sql {
    const { text, values } = this.#queries.page(query, seqSubquery);
    return { text: `SELECT json ${text}`, values };
  }

  /** Selects a line's newest revision. */
  head(line: string): Sql {
    return { text: this.#text.head, values: [line] };
  }

  pending(limit: number): Sql {
    return { text: this.#text.pending, values: [limit] };
  }

  count(where: Where<R>): Sql {
    const { text, values } = this.#queries.matching(where);
    return { text: `SELECT count(*) ${text}`, values };
  }

  content(id: string): Sql {
    return { text: this.#text.content, values: [id] };
  }

  /** Selects a row's rowid. */
  seq(id: string): Sql {
    return { text: this.#text.seq, values: [id] };
  }

  /** Changes nothing if the row is a duplicate. */
  insert(row: R): Sql {
    return { text: this.#text.insert, values: this.#encode(row) };
  }

  /** Must directly follow an `insert` that changed a row. */
  insertContent(content: string): Sql {
    return { text: this.#text.insertContent, values: [content] };
  }

  /** Changes nothing unless the stored row is at `edition`. */
  replace(row: R, edition: number): Sql {
    return { text: this.#text.replace, values: [...this.#encode(row), row.id, edition] };
  }

  /** Changes nothing if the stored row has a higher edition. */
  put(row: R): Sql {
    return { text: this.#text.put, values: this.#encode(row) };
  }

  clearPending(id: string, edition: number): Sql {
    return { text: this.#text.clearPending, values: [id, edition] };
  }

  remove(where: Where<R>, limit: number): Sql {
    const { text, values } = this.#queries.matching(where);
    return { text: `DELETE ${text} LIMIT ${limit}`, values };
  }

  #encode(row: R): unknown[] {
    return [...this.#queries.columns.map((field) => toSqlValue(row[field as keyof R])), JSON.stringify(row)];
  }
}
