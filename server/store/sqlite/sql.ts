import { chooseIndex, conditionsOf, orderOf, type Conditions } from '../plan.ts';
import type { Scalar } from '../store.ts';
import { nameOf, type Declaration } from '../tables.ts';
import { columnsOf, quote } from './schema.ts';

/** A piece of SQL and the values for its placeholders. */
export interface Sql {
  text: string;
  values: unknown[];
}

interface Selection {
  where?: object;
  order?: readonly string[];
  descending?: boolean;
  after?: readonly Scalar[];
  limit: number;
}

/** SQLite has no booleans. */
export const bindable = (value: unknown): unknown => (typeof value === 'boolean' ? Number(value) : value);

/** Writes the SQL for one table's queries. */
export class Queries {
  readonly columns: readonly string[];

  constructor(
    private readonly name: string,
    private readonly declaration: Declaration,
  ) {
    this.columns = columnsOf(declaration);
  }

  /** From `FROM` on: the matching rows, in any order. */
  matching(where: object): Sql {
    const conditions = conditionsOf(where);
    return clauses(this.#indexed(conditions), this.#tests(conditions));
  }

  /** From `FROM` on: a page of the matching rows. With `among`, only rows whose `seq` that subquery yields. */
  page({ where, order, descending, after, limit }: Selection, among?: Sql): Sql {
    const conditions = conditionsOf(where);
    const tests = this.#tests(conditions);
    const fields = orderOf(order).map((field) => this.#field(field));
    if (after?.length) {
      const bound = fields.slice(0, after.length);
      const text = `(${bound.join()}) ${descending ? '<' : '>'} (${bound.map(() => '?').join()})`;
      tests.push({ text, values: after.slice(0, bound.length).map(bindable) });
    }
    if (among) tests.push({ text: `seq IN (${among.text})`, values: among.values });
    const source = among ? `${this.name} NOT INDEXED` : this.#indexed(conditions, orderOf(order));
    const { text, values } = clauses(source, tests);
    const sort = fields.map((field) => (descending ? `${field} DESC` : field)).join();
    // With a bare placeholder as its limit, SQLite would compile the statement again at every run.
    return { text: `${text} ORDER BY ${sort} LIMIT +?`, values: [...values, Math.min(limit, 2 ** 31)] };
  }

  #indexed(conditions: Conditions, order?: readonly string[]): string {
    return `${this.name} INDEXED BY ${nameOf(this.name, chooseIndex(this.declaration, conditions, order))}`;
  }

  #tests(conditions: Conditions): Sql[] {
    return Array.from(conditions, ([name, values]) => {
      const field = this.#field(name);
      const [value] = values;
      // One placeholder for a list of any length, so that the statement can be kept.
      if (values.length !== 1) {
        return { text: `${field} IN (SELECT value FROM json_each(?))`, values: [JSON.stringify(values)] };
      }
      // A partial index is only used when its condition is spelled out.
      if (typeof value === 'boolean') return { text: `${field} = ${Number(value)}`, values: [] };
      return { text: `${field} = ?`, values: [value] };
    });
  }

  #field(name: string): string {
    return this.columns.includes(name) ? quote(name) : `json ->> '${name.replaceAll("'", "''")}'`;
  }
}

function clauses(source: string, tests: Sql[]): Sql {
  const where = tests.length > 0 ? ` WHERE ${tests.map((test) => test.text).join(' AND ')}` : '';
  return { text: `FROM ${source}${where}`, values: tests.flatMap((test) => test.values) };
}
