import { signal } from '@preact/signals';

/**
 * A parsed address, such as `#/browse/schema_a/foo?status=final`. Its segments are names or ids, never API
 * URIs.
 */
interface Route {
  path: string[];
  query: URLSearchParams;
}

type Query = Record<string, string | undefined>;

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment; // A hand-typed address may have a bare percent sign.
  }
}

function current(): Route {
  const [, path = '', query] = /^#?\/?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  return { path: path.split('/').filter(Boolean).map(decode), query: new URLSearchParams(query) };
}

export const route = signal(current());
addEventListener('hashchange', () => (route.value = current()));

/**
 * Builds the `href` of a screen: `address(['table', schema.name], { q })`. Empty segments and values are left
 * out.
 */
export function address(path: readonly (string | undefined)[], query: Query = {}): string {
  const segments = path.flatMap((segment) => (segment ? encodeURIComponent(segment) : []));
  const search = new URLSearchParams(
    Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : [])),
  );
  return `#/${segments.join('/')}${search.size > 0 ? `?${search}` : ''}`;
}

/** Goes to an address. With `replace`, the current history entry is replaced. */
export function navigate(to: string, { replace = false } = {}): void {
  if (replace) history.replaceState(null, '', to);
  else history.pushState(null, '', to);
  route.value = current();
}

export const currentQuery = (): Query => Object.fromEntries(route.value.query);

/** Updates the query of the current address, without adding a history entry. */
export function setQuery(changes: Query): void {
  navigate(address(route.value.path, { ...currentQuery(), ...changes }), { replace: true });
}

const historyState = () => (history.state ?? {}) as Record<string, unknown>;

/**
 * Stores a value in the current history entry, where it survives a reload or Back without appearing in the
 * address.
 */
export function setHistoryState(key: string, value: unknown): void {
  history.replaceState({ ...historyState(), [key]: value }, '');
}

export const getHistoryState = (key: string): unknown => historyState()[key];
