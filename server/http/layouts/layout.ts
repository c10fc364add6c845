import Router from '@koa/router';
import { t } from '../../../language/phrase.ts';
import { ApiError } from '../../model/errors.ts';
import type { Keys, Params } from '../../model/entity.ts';
import type { layoutNames } from '../../options.ts';
import type { Target } from '../../framework/target.ts';
import { scramble, unscramble } from './opaque.ts';
import { type Row, table } from './table.ts';

export type LayoutName = (typeof layoutNames)[number];
type Column = Exclude<LayoutName, 'opaque'>;

/** One thing that a path could mean. */
export interface RouteMatch {
  kind: string;
  keys: Params;
  /** Whether the path is written as this server's layout writes it. */
  isCurrent: boolean;
}

const columns: readonly Column[] = ['flat', 'nested', 'grouped'];

/** Text at the even places, and the names of keys at the odd ones. */
const partsOf = (pattern: string) => pattern.split(/\{(\w+)\}/);
const keysOf = (pattern: string) => partsOf(pattern).filter((_, index) => index % 2 === 1);

/** Also encodes what `encodeURIComponent` leaves but a URI template may not hold (RFC 6570 §2.1). */
const encode = (text: string) =>
  /^[\w.~-]*$/.test(text)
    ? text
    : encodeURIComponent(text.toWellFormed()).replace(
        /[!'()*]/g,
        (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
      );

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw new ApiError('malformed', t`The address is not percent-encoded UTF-8.`);
  }
}

const depthOf = (path: string) => path.split('/').length;

function readerOf(column: Column): (path: string) => { row: Row; keys: Params }[] {
  const options = { strict: true, sensitive: true };
  // A router tries all its patterns in turn, so each depth has its own.
  const routers: (Router | undefined)[] = [];
  const rows = new Map<string, Row>();
  for (const row of table) {
    const pattern = row[column].replace(/\{(\w+)\}/g, ':$1');
    const router = (routers[depthOf(pattern)] ??= new Router(options));
    if (!rows.has(pattern)) router.register(pattern, ['GET'], () => undefined, options);
    rows.set(pattern, row);
  }
  return (path) =>
    (routers[depthOf(path)]?.match(path, 'GET').path ?? []).map((layer) => {
      const values = layer.captures(path).map(decode);
      const keys = Object.fromEntries(layer.paramNames.map(({ name }, index) => [name, values[index]]));
      return { row: rows.get(String(layer.path)) as Row, keys };
    });
}

const readers = { flat: readerOf('flat'), nested: readerOf('nested'), grouped: readerOf('grouped') };

function queryOf({ query, variables }: Target): string {
  let text = '';
  for (const name in query) {
    const value = query[name];
    if (value !== undefined) text += `${text ? '&' : '?'}${name}=${[value].flat().map(encode).join(',')}`;
  }
  return variables ? `${text}{${text ? '&' : '?'}${variables.join(',')}}` : text;
}

/** Turns a kind and its keys into a path, and any layout's path back into those. */
export class Layout {
  readonly #column: Column;
  readonly #writers = new Map<string, { needs: string[]; parts: string[]; isScrambled: boolean }[]>();

  constructor(readonly name: LayoutName) {
    this.#column = name === 'opaque' ? 'flat' : name;
    for (const row of table) {
      const isScrambled = name === 'opaque' && !row.plain;
      const writer = { needs: keysOf(row.nested), parts: partsOf(row[this.#column]), isScrambled };
      const writers = [...(this.#writers.get(row.kind) ?? []), writer];
      this.#writers.set(
        row.kind,
        writers.sort((a, b) => b.needs.length - a.needs.length),
      );
    }
  }

  path(kind: string, keys: Keys): string {
    const writer = this.#writers.get(kind)?.find(({ needs }) => needs.every((key) => keys[key]));
    if (!writer)
      throw new Error(`The layout table has no row for ${kind} with ${Object.keys(keys).join(', ')}.`);
    let path = '';
    for (const [index, part] of writer.parts.entries()) {
      path += index % 2 === 0 ? part : encode(keys[part]?.[this.#column === 'flat' ? 'id' : 'name'] ?? '');
    }
    return writer.isScrambled ? scramble(path) : path;
  }

  /** The path with its query, as a template if the target has variables. */
  reference(target: Target): string {
    return this.path(target.kind, target.keys) + queryOf(target);
  }

  /** What the path could mean, the likeliest first. Layouts share prefixes, so only the store can tell which it is. */
  *read(path: string): Generator<RouteMatch> {
    yield* this.#readExactly(path);
    const toggled = path.endsWith('/') ? path.slice(0, -1) : `${path}/`;
    for (const reading of this.#readExactly(toggled)) yield { ...reading, isCurrent: false };
  }

  *#readExactly(path: string): Generator<RouteMatch> {
    const unscrambled = unscramble(path);
    for (const column of unscrambled ? (['flat'] as const) : new Set([this.#column, ...columns])) {
      for (const { row, keys } of readers[column](unscrambled ?? path)) {
        const isCurrent = row.plain ? !unscrambled : this.name === (unscrambled ? 'opaque' : column);
        yield { kind: row.kind, keys, isCurrent };
      }
    }
  }
}
