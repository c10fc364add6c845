import { signal } from '@preact/signals';

/** An address, such as `#/browse/schema_a/foo?status=final`. Its steps are names or ids, never API URIs. */
interface Route {
  path: string[];
  query: URLSearchParams;
}

type Query = Record<string, string | undefined>;

function decode(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step; // Typed by hand, with a bare percent sign.
  }
}

function current(): Route {
  const [, path = '', query] = /^#?\/?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  return { path: path.split('/').filter(Boolean).map(decode), query: new URLSearchParams(query) };
}

export const route = signal(current());
addEventListener('hashchange', () => (route.value = current()));

/** The `href` of a screen: `address(['table', schema.name], { q })`. Blank steps and values are left out. */
export function address(path: readonly (string | undefined)[], query: Query = {}): string {
  const steps = path.flatMap((step) => (step ? encodeURIComponent(step) : []));
  const search = new URLSearchParams(
    Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : [])),
  );
  return `#/${steps.join('/')}${search.size > 0 ? `?${search}` : ''}`;
}

/** With `replace`, Back skips the address that is being left. */
export function go(to: string, { replace = false } = {}): void {
  if (replace) history.replaceState(null, '', to);
  else history.pushState(null, '', to);
  route.value = current();
}

export const currentQuery = (): Query => Object.fromEntries(route.value.query);

/** Keeps a filter or a choice in the address, so that it can be shared. */
export function setQuery(changes: Query): void {
  go(address(route.value.path, { ...currentQuery(), ...changes }), { replace: true });
}

const notes = () => (history.state ?? {}) as Record<string, unknown>;

/** Keeps what no address may hold with this entry of the history, where a reload or Back finds it again. */
export function noteHere(key: string, value: unknown): void {
  history.replaceState({ ...notes(), [key]: value }, '');
}

export const notedHere = (key: string): unknown => notes()[key];
