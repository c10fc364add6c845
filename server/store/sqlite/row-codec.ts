import { primaryIndex } from '../plan.ts';
import type { Row } from '../rows.ts';
import { indexKeys, type TableDefinition } from '../tables.ts';
import { packings, type Packing } from './packing.ts';
import { isUuid, toHex, unhexSql, uuidAt, uuidHexLength } from './uuids.ts';

export const quoteIdentifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

const quoteText = (text: string) => `'${text.replaceAll("'", "''")}'`;

const isEmptyArray = (value: unknown) => Array.isArray(value) && value.length === 0;

/**
 * Converts between a table's rows and SQL values. A row is stored as a column for each field that is indexed or
 * holds UUIDs, and as JSON. The JSON leaves out the UUIDs and the defaults of the table's `Packing`.
 */
export class RowCodec<R extends Row = Row> {
  /** The fields that have columns. */
  readonly fields: readonly string[];
  /** The SQL list of the columns that `encode` gives values for, and that of their placeholders. */
  readonly columns: string;
  readonly placeholders: string;
  /** The SQL expression that `decode` reads. One text comes out of the driver much faster than several columns. */
  readonly selection: string;
  readonly #packing?: Packing<R>;
  readonly #uuids: readonly string[];
  readonly #defaults: Record<string, unknown>;

  constructor(
    name: string,
    private readonly declaration: TableDefinition,
  ) {
    this.#packing = (packings as Partial<Record<string, Packing<R>>>)[name];
    const marked = Object.entries(this.#packing?.(() => 'a UUID') ?? {});
    const uuids = (this.#uuids = marked.flatMap(([field, value]) => (value === 'a UUID' ? field : [])));
    this.#defaults = { ...this.#packing?.(() => '') };
    this.fields = [...new Set([...[primaryIndex, ...declaration.indexes].flatMap(indexKeys), ...uuids])];
    this.columns = [...this.fields.map(quoteIdentifier), 'json'].join();
    this.placeholders = [...this.fields.map((field) => this.operand(field)), '?'].join();
    const hexes = uuids.map((field) => `hex(${quoteIdentifier(field)}), ' '`);
    this.selection = hexes.length > 0 ? `concat(${hexes.join()}, json)` : 'json';
  }

  encode(row: R): unknown[] {
    const members = row as object as Record<string, unknown>;
    const values = this.fields.map((field) => this.toSqlValue(field, members[field]));
    if (!this.#packing) return [...values, JSON.stringify(row)];
    const rest: Record<string, unknown> = {};
    for (const field in members) if (!this.#isImplied(field, members[field])) rest[field] = members[field];
    return [...values, JSON.stringify(rest)];
  }

  decode(selected: string): R {
    if (!this.#packing) return JSON.parse(selected) as R;
    let next = 0;
    const row = this.#packing(() => {
      const start = next;
      next = selected.indexOf(' ', start) + 1;
      return next - start === uuidHexLength + 1 ? uuidAt(selected, start) : '';
    });
    return Object.assign(row, JSON.parse(selected.slice(next)) as R);
  }

  /** What to bind to the field's `operand`. */
  toSqlValue(field: string, value: unknown): unknown {
    if (typeof value === 'string') return this.#uuids.includes(field) ? toHex(value) : value;
    // SQLite has no booleans.
    return typeof value === 'boolean' ? Number(value) : value;
  }

  /** The SQL that turns a result of `toSqlValue` into what the field is compared with. */
  operand(field: string, value = '?'): string {
    return this.#uuids.includes(field) ? unhexSql(value) : value;
  }

  /** The SQL for a field's stored value. `json` names the JSON of another row, such as an upsert's `excluded`. */
  expression(field: string, json = 'json'): string {
    if (this.fields.includes(field)) return quoteIdentifier(field);
    const stored = `${json} ->> ${quoteText(field)}`;
    const fallback = this.#defaults[field] ?? null;
    if (fallback === null) return stored;
    return `ifnull(${stored}, ${typeof fallback === 'string' ? quoteText(fallback) : Number(fallback)})`;
  }

  /** The SQL for the JSON of a row whose `field` is set to null or to an empty array. */
  jsonWith(json: string, field: string, value: null | []): string {
    return this.#isImplied(field, value)
      ? `json_remove(${json}, '$.${field}')`
      : `json_set(${json}, '$.${field}', json('${JSON.stringify(value)}'))`;
  }

  columnType(field: string): { type: 'ANY' | 'BLOB'; isNullable: boolean } {
    return {
      type: this.#uuids.includes(field) ? 'BLOB' : 'ANY',
      isNullable:
        this.#defaults[field] === null || this.declaration.indexes.some(({ whenSet }) => whenSet === field),
    };
  }

  /** Whether `decode` gives the field this value without the JSON. */
  #isImplied(field: string, value: unknown): boolean {
    const fallback = this.#defaults[field];
    if (value === fallback || (isEmptyArray(fallback) && isEmptyArray(value))) return true;
    return this.#uuids.includes(field) && isUuid(value);
  }
}
