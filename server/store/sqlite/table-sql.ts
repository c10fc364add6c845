import type { Row } from '../rows.ts';
import type { Query, Where } from '../store.ts';
import { indexName, lineNumbers, pending, type TableDefinition } from '../tables.ts';
import { quoteIdentifier, RowCodec } from './row-codec.ts';
import { QueryBuilder, type Sql } from './sql.ts';

/** Writes every statement on one table, and decodes the rows that they select. */
export class TableSql<R extends Row> {
  readonly #codec: RowCodec<R>;
  readonly #queries: QueryBuilder;
  readonly #text;

  constructor(name: string, declaration: TableDefinition) {
    const codec = (this.#codec = new RowCodec(name, declaration));
    this.#queries = new QueryBuilder(name, declaration, codec);
    const { columns, placeholders, selection } = codec;
    const hasId = `id = ${codec.operand('id')}`;
    const edition = codec.expression('edition');
    const insert = `INSERT INTO ${name} (${columns}) VALUES (${placeholders})`;
    const excluded = [...codec.fields, 'json'].map((column) => `excluded.${quoteIdentifier(column)}`);
    this.#text = {
      get: `SELECT ${selection} FROM ${name} WHERE ${hasId}`,
      seq: `SELECT seq FROM ${name} WHERE ${hasId}`,
      content: `SELECT content FROM ${name} JOIN ${name}_content USING (seq) WHERE ${hasId}`,
      head: `SELECT ${selection} FROM ${name} INDEXED BY ${indexName(name, lineNumbers)}
        WHERE line = ${codec.operand('line')} ORDER BY number DESC LIMIT 1`,
      pending: `SELECT ${selection} FROM ${name} INDEXED BY ${indexName(name, pending)}
        WHERE pending IS NOT NULL ORDER BY pending LIMIT +?`,
      insert: `${insert} ON CONFLICT DO NOTHING`,
      insertContent: `INSERT INTO ${name}_content VALUES (last_insert_rowid(), ?)`,
      replace: `UPDATE ${name} SET (${columns}) = (${placeholders}) WHERE ${hasId} AND ${edition} = ?`,
      put: `${insert} ON CONFLICT (id) DO UPDATE SET (${columns}) = (${excluded.join()})
        WHERE ${edition} <= ${codec.expression('edition', 'excluded.json')}`,
      clearPending: `UPDATE ${name}
        SET pending = NULL, json = ${codec.jsonWith(codec.jsonWith('json', 'pending', null), 'changes', [])}
        WHERE ${hasId} AND ${edition} = ?`,
    };
  }

  /** Turns one result of `get`, `find`, `head` or `pending` into a row. */
  decode(selected: unknown): R {
    return this.#codec.decode(selected as string);
  }

  get(id: string): Sql {
    return { text: this.#text.get, values: [this.#id(id)] };
  }

  /** `seqSubquery` restricts the page to the rows whose `seq` it yields. */
  find(query: Query<R>, seqSubquery?: Sql): Sql {
    const { text, values } = this.#queries.page(query, seqSubquery);
    return { text: `SELECT ${this.#codec.selection} ${text}`, values };
  }

  /** Selects a line's newest revision. */
  head(line: string): Sql {
    return { text: this.#text.head, values: [this.#codec.toSqlValue('line', line)] };
  }

  pending(limit: number): Sql {
    return { text: this.#text.pending, values: [limit] };
  }

  count(where: Where<R>): Sql {
    const { text, values } = this.#queries.matching(where);
    return { text: `SELECT count(*) ${text}`, values };
  }

  content(id: string): Sql {
    return { text: this.#text.content, values: [this.#id(id)] };
  }

  /** Selects a row's rowid. */
  seq(id: string): Sql {
    return { text: this.#text.seq, values: [this.#id(id)] };
  }

  /** Changes nothing if the row is a duplicate. */
  insert(row: R): Sql {
    return { text: this.#text.insert, values: this.#codec.encode(row) };
  }

  /** Must directly follow an `insert` that changed a row. */
  insertContent(content: string): Sql {
    return { text: this.#text.insertContent, values: [content] };
  }

  /** Changes nothing unless the stored row is at `edition`. */
  replace(row: R, edition: number): Sql {
    return { text: this.#text.replace, values: [...this.#codec.encode(row), this.#id(row.id), edition] };
  }

  /** Changes nothing if the stored row has a higher edition. */
  put(row: R): Sql {
    return { text: this.#text.put, values: this.#codec.encode(row) };
  }

  clearPending(id: string, edition: number): Sql {
    return { text: this.#text.clearPending, values: [this.#id(id), edition] };
  }

  remove(where: Where<R>, limit: number): Sql {
    const { text, values } = this.#queries.matching(where);
    return { text: `DELETE ${text} LIMIT ${limit}`, values };
  }

  #id(id: string): unknown {
    return this.#codec.toSqlValue('id', id);
  }
}
