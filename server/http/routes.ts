import Router, { type RouterContext } from '@koa/router';
import type { Context } from 'koa';
import { t } from '../../language/phrase.ts';
import type { Params } from '../model/entity.ts';
import { ApiError } from '../model/errors.ts';
import { type Column, columns, type Layout, type ParsedRow, parsedTable } from './layouts/layout.ts';
import { unscramble } from './layouts/opaque.ts';

/** A resource that a path could name. */
export interface RouteMatch {
  kind: string;
  keys: Params;
  /** Whether the path is written as this server's layout writes it. */
  isCurrent: boolean;
}

export type RouteHandler = (ctx: Context) => Promise<void>;

/** The router would keep an invalid escape as text, and so look up a name that nobody asked for. */
function decode(segment: string): string {
  if (!segment.includes('%')) return segment;
  try {
    return decodeURIComponent(segment);
  } catch {
    throw new ApiError('malformed', t`The address is not percent-encoded UTF-8.`);
  }
}

const toggleSlash = (path: string) => (path.endsWith('/') ? path.slice(0, -1) : `${path}/`);

function depthOf(path: string): number {
  let depth = 0;
  for (let at = path.indexOf('/'); at >= 0; at = path.indexOf('/', at + 1)) depth++;
  return depth;
}

/** The routes of one column of the layout table. */
class ColumnRouter {
  /** A router tries every route that it has, so there is one for each number of segments. A key is never more than one. */
  readonly #byDepth = new Map<number, { router: Router; dispatch: ReturnType<Router['routes']> }>();
  readonly #rows = new Map<string, ParsedRow>();

  constructor(
    readonly column: Column,
    handlerFor: (kind: string) => RouteHandler,
  ) {
    for (const row of parsedTable) this.#rows.set(row[column].routePattern, row);
    for (const [pattern, { kind }] of this.#rows) {
      const depth = depthOf(pattern);
      const router = this.#byDepth.get(depth)?.router ?? new Router({ strict: true, sensitive: true });
      router.all(pattern, handlerFor(kind));
      this.#byDepth.set(depth, { router, dispatch: router.routes() });
    }
  }

  /** Runs the handler of the first route that matches the path. False means that none does. */
  async serve(ctx: Context, path: string): Promise<boolean> {
    const dispatch = this.#byDepth.get(depthOf(path))?.dispatch;
    if (!dispatch) return false;
    let isServed = true;
    await dispatch(Object.assign(ctx as RouterContext, { newRouterPath: path }), () => {
      isServed = false;
      return Promise.resolve();
    });
    return isServed;
  }

  *match(path: string): Generator<{ row: ParsedRow; keys: Params }> {
    for (const layer of this.#byDepth.get(depthOf(path))?.router.match(path, 'GET').path ?? []) {
      const row = this.#rows.get(String(layer.path));
      if (!row) continue;
      const values = layer.captures(path);
      const keys: Record<string, string> = {};
      for (const [at, key] of row[this.column].keys.entries()) keys[key] = decode(values[at] ?? '');
      yield { row, keys };
    }
  }
}

/** Routes the paths of every layout, the server's own first, so that a URI survives a change of layout. */
export class Routes {
  readonly #routers: readonly ColumnRouter[];

  constructor(
    private readonly layout: Layout,
    handlerFor: (kind: string) => RouteHandler,
  ) {
    this.#routers = [...new Set([layout.column, ...columns])].map(
      (column) => new ColumnRouter(column, handlerFor),
    );
  }

  /** Hands the request to the handler of its likeliest route. False means that no route matches. */
  async serve(ctx: Context, path: string): Promise<boolean> {
    for (const spelling of this.#spellingsOf(path)) {
      if (await spelling.router.serve(ctx, spelling.path)) return true;
    }
    return false;
  }

  /** Every resource that the path could name, the likeliest first. Layouts share prefixes, so only the store can tell. */
  *match(path: string): Generator<RouteMatch> {
    for (const { router, path: plainPath, isScrambled, isExact } of this.#spellingsOf(path)) {
      for (const { row, keys } of router.match(plainPath)) {
        const layoutName = isScrambled ? 'opaque' : router.column;
        const isCurrent = isExact && (row.plain ? !isScrambled : this.layout.name === layoutName);
        yield { kind: row.kind, keys, isCurrent };
      }
    }
  }

  /** The path as it was sent, and then with its final slash added or removed, for each router that could know it. */
  *#spellingsOf(sent: string) {
    for (const path of [sent, toggleSlash(sent)]) {
      const unscrambled = unscramble(path);
      const isScrambled = unscrambled !== undefined;
      for (const router of this.#routers) {
        if (isScrambled && router.column !== 'flat') continue;
        yield { router, path: unscrambled ?? path, isScrambled, isExact: path === sent };
      }
    }
  }
}
