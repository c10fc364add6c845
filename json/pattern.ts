import { formatPointer, parsePointer } from './pointer.ts';

/** In a pattern, which is otherwise a JSON Pointer, this token stands for any one key or index. */
export const ANY = '*';

const fits = (token: string, key: string | undefined) =>
  key !== undefined && (token === ANY || token === key);

/** Whether a pattern names exactly this place. */
export function matches(pattern: string, pointer: string): boolean {
  return covers([pattern], pointer) && parsePointer(pattern).length === parsePointer(pointer).length;
}

/** Whether any of the patterns names this place or one that contains it. */
export function covers(patterns: readonly string[], pointer: string): boolean {
  const path = parsePointer(pointer);
  return patterns.some((pattern) => parsePointer(pattern).every((token, depth) => fits(token, path[depth])));
}

/** Patterns for just the places that both lists cover. */
export function intersect(first: readonly string[], second: readonly string[]): string[] {
  const all = [...new Set(first.flatMap((a) => second.flatMap((b) => overlap(a, b) ?? [])))];
  return all.filter((pattern) => !all.some((other) => other !== pattern && covers([other], pattern)));
}

function overlap(first: string, second: string): string | undefined {
  const [a, b] = [parsePointer(first), parsePointer(second)];
  const [long, short] = a.length < b.length ? [b, a] : [a, b];
  const narrowed = long.map((token, depth) => (token === ANY ? (short[depth] ?? ANY) : token));
  return short.every((token, depth) => fits(token, narrowed[depth])) ? formatPointer(narrowed) : undefined;
}

/** What is left of split patterns inside one member or item. An empty one names that child itself. */
export function within(patterns: readonly string[][], key: string | number): string[][] {
  return patterns
    .filter(([token]) => token === ANY || token === String(key))
    .map((tokens) => tokens.slice(1));
}
