import { isRepeated, type Target } from '../../framework/target.ts';
import type { Keys } from '../../model/entity.ts';
import type { layoutNames } from '../../options.ts';
import { scramble } from './opaque.ts';
import { type Row, table } from './table.ts';
import { encode, UriTemplate } from './template.ts';

export type LayoutName = (typeof layoutNames)[number];

/** The layouts that the table spells out. `opaque` is `flat`, scrambled. */
export const columns = ['flat', 'nested', 'grouped'] as const;
export type Column = (typeof columns)[number];

export type ParsedRow = Omit<Row, Column> & Record<Column, UriTemplate>;

export const parsedTable: readonly ParsedRow[] = table.map((row) => ({
  ...row,
  flat: new UriTemplate(row.flat),
  nested: new UriTemplate(row.nested),
  grouped: new UriTemplate(row.grouped),
}));

/** For each kind, its rows with the most keys first. `nested` names every key that a row needs. */
const rowsByKind = new Map<string, ParsedRow[]>();
for (const row of parsedTable.toSorted((a, b) => b.nested.keys.length - a.nested.keys.length)) {
  rowsByKind.set(row.kind, [...(rowsByKind.get(row.kind) ?? []), row]);
}

function rowFor(kind: string, keys: Keys): ParsedRow {
  const row = rowsByKind.get(kind)?.find(({ nested }) => nested.keys.every((key) => keys[key]));
  if (row) return row;
  throw new Error(`The layout table has no row for ${kind} with ${Object.keys(keys).join(', ')}.`);
}

function queryOf(query: Target['query'], variables: readonly string[] | undefined): string {
  let text = '';
  for (const name in query) {
    const value = query[name];
    if (value === undefined) continue;
    const separator = isRepeated(name) ? `&${name}=` : ',';
    text += `${text ? '&' : '?'}${encode(name)}=${[value].flat().map(encode).join(separator)}`;
  }
  const specs = variables?.map((name) => (isRepeated(name) ? `${name}*` : name));
  return specs ? `${text}{${text ? '&' : '?'}${specs.join(',')}}` : text;
}

/** Builds URIs in one layout. `Routes` goes the other way. */
export class Layout {
  readonly column: Column;

  constructor(readonly name: LayoutName) {
    this.column = name === 'opaque' ? 'flat' : name;
  }

  path(kind: string, keys: Keys): string {
    return this.#expand(rowFor(kind, keys), keys);
  }

  /** The path with its query, as a URI template if the target asks for one. */
  reference({ kind, keys, query, variables, templated }: Target): string {
    const row = rowFor(kind, keys);
    return this.#expand(row, keys) + queryOf(query, templated ? row[this.column].queryVariables : variables);
  }

  #expand(row: ParsedRow, keys: Keys): string {
    const member = this.column === 'flat' ? 'id' : 'name';
    const path = row[this.column].expand((key) => keys[key]?.[member] ?? '');
    return this.name === 'opaque' && !row.plain ? scramble(path) : path;
  }
}
