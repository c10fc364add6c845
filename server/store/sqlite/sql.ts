import { chooseIndex, conditionsOf, orderOf, type Conditions } from '../plan.ts';
import type { Scalar } from '../store.ts';
import { indexName, type TableDefinition } from '../tables.ts';
import type { RowCodec } from './row-codec.ts';

/** A piece of SQL and the values for its placeholders. */
export interface Sql {
  text: string;
  values: unknown[];
}

interface PageQuery {
  where?: object;
  order?: readonly string[];
  descending?: boolean;
  after?: readonly Scalar[];
  limit: number;
}

/** Writes the SQL for one table's queries. */
export class QueryBuilder {
  constructor(
    private readonly name: string,
    private readonly declaration: TableDefinition,
    private readonly codec: RowCodec,
  ) {}

  /** The `FROM` and `WHERE` clauses that select the matching rows, in any order. */
  matching(where: object): Sql {
    const conditions = conditionsOf(where);
    return fromWhere(this.#indexed(conditions), this.#predicates(conditions));
  }

  /**
   * The clauses from `FROM` to `LIMIT` for one page of matching rows, by keyset paging. `seqSubquery`
   * restricts the page to rows whose `seq` it yields.
   */
  page({ where, order, descending, after, limit }: PageQuery, seqSubquery?: Sql): Sql {
    const conditions = conditionsOf(where);
    const predicates = this.#predicates(conditions);
    const { codec } = this;
    const fields = orderOf(order).map((field) => codec.expression(field));
    if (after?.length) {
      const bound = orderOf(order).slice(0, after.length);
      const operands = bound.map((field) => codec.operand(field));
      predicates.push({
        text: `(${fields.slice(0, bound.length).join()}) ${descending ? '<' : '>'} (${operands.join()})`,
        values: bound.map((field, at) => codec.toSqlValue(field, after[at])),
      });
    }
    if (seqSubquery) predicates.push({ text: `seq IN (${seqSubquery.text})`, values: seqSubquery.values });
    const source = seqSubquery ? `${this.name} NOT INDEXED` : this.#indexed(conditions, orderOf(order));
    const { text, values } = fromWhere(source, predicates);
    const sort = fields.map((field) => (descending ? `${field} DESC` : field)).join();
    // `+?` rather than `?`: with a bare placeholder as the limit, SQLite recompiles the statement on every
    // run.
    return { text: `${text} ORDER BY ${sort} LIMIT +?`, values: [...values, Math.min(limit, 2 ** 31)] };
  }

  #indexed(conditions: Conditions, order?: readonly string[]): string {
    return `${this.name} INDEXED BY ${indexName(this.name, chooseIndex(this.declaration, conditions, order))}`;
  }

  #predicates(conditions: Conditions): Sql[] {
    const { codec } = this;
    return Array.from(conditions, ([name, values]) => {
      const field = codec.expression(name);
      const [value] = values;
      // One placeholder holds a list of any length, so that the prepared statement can be reused.
      if (values.length !== 1) {
        return {
          text: `${field} IN (SELECT ${codec.operand(name, 'value')} FROM json_each(?))`,
          values: [JSON.stringify(values.map((one) => codec.toSqlValue(name, one)))],
        };
      }
      // Booleans are written as literals, because SQLite does not match a placeholder to a partial index.
      if (typeof value === 'boolean') return { text: `${field} = ${Number(value)}`, values: [] };
      return { text: `${field} = ${codec.operand(name)}`, values: [codec.toSqlValue(name, value)] };
    });
  }
}

function fromWhere(source: string, predicates: Sql[]): Sql {
  const where =
    predicates.length > 0 ? ` WHERE ${predicates.map((predicate) => predicate.text).join(' AND ')}` : '';
  return { text: `FROM ${source}${where}`, values: predicates.flatMap((predicate) => predicate.values) };
}
