import { isRepeated, type Target } from '../../framework/target.ts';
import type { Uri } from '../../framework/uri.ts';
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

function queryOf(query: Target['query'], variables: readonly string[] | undefined): string {
  let text = '';
  for (const name in query) {
    const value = query[name];
    if (value === undefined) continue;
    const separator = isRepeated(name) ? `&${name}=` : ',';
    text += `${text ? '&' : '?'}${encode(name)}=${typeof value === 'string' ? encode(value) : value.map(encode).join(separator)}`;
  }
  const specs = variables?.map((name) => (isRepeated(name) ? `${name}*` : name));
  return specs ? `${text}{${text ? '&' : '?'}${specs.join(',')}}` : text;
}

/** One row of the table, as one layout has it. */
interface Route {
  template: UriTemplate;
  /** The keys that a link needs for this row. `nested` names them all. */
  needs: readonly string[];
  isScrambled: boolean;
}

function hasAll(keys: Keys, names: readonly string[]): boolean {
  for (const name of names) if (!keys[name]) return false;
  return true;
}

/** Builds URIs in one layout. `Routes` goes the other way. */
export class Layout {
  readonly column: Column;
  /** For each kind, its rows with the most keys first. */
  readonly #routesByKind = new Map<string, Route[]>();

  constructor(readonly name: LayoutName) {
    this.column = name === 'opaque' ? 'flat' : name;
    for (const row of parsedTable.toSorted((a, b) => b.nested.keys.length - a.nested.keys.length)) {
      const isScrambled = name === 'opaque' && !row.plain;
      const route = { template: row[this.column], needs: row.nested.keys, isScrambled };
      this.#routesByKind.set(row.kind, [...(this.#routesByKind.get(row.kind) ?? []), route]);
    }
  }

  path(kind: string, keys: Keys): string {
    return this.#expand(this.#routeFor(kind, keys), keys);
  }

  /** The path with its query, as a URI template if the target asks for one. Every key and value in it is encoded. */
  reference({ kind, keys, query, variables, templated }: Target): Uri {
    const route = this.#routeFor(kind, keys);
    const path = this.#expand(route, keys);
    const open = templated ? route.template.queryVariables : variables;
    return (query || open ? path + queryOf(query, open) : path) as Uri;
  }

  #routeFor(kind: string, keys: Keys): Route {
    for (const route of this.#routesByKind.get(kind) ?? []) if (hasAll(keys, route.needs)) return route;
    throw new Error(`The layout table has no row for ${kind} with ${Object.keys(keys).join(', ')}.`);
  }

  #expand({ template, isScrambled }: Route, keys: Keys): string {
    const path = template.expand(keys, this.column === 'flat' ? 'id' : 'name');
    return isScrambled ? scramble(path) : path;
  }
}
