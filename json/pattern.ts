import { formatPointer, parsePointer } from './pointer.ts';

/** The wildcard. A pattern is a JSON Pointer in which this token matches any one key or index. */
export const ANY = '*';

const tokenMatches = (token: string, key: string | undefined) =>
  key !== undefined && (token === ANY || token === key);

/** Whether a pattern matches the pointer itself, and not just one of its ancestors. */
export function matches(pattern: string, pointer: string): boolean {
  return covers([pattern], pointer) && parsePointer(pattern).length === parsePointer(pointer).length;
}

/** Whether any of the patterns matches the pointer or one of its ancestors. */
export function covers(patterns: readonly string[], pointer: string): boolean {
  const path = parsePointer(pointer);
  return patterns.some((pattern) =>
    parsePointer(pattern).every((token, depth) => tokenMatches(token, path[depth])),
  );
}

/** The patterns that cover exactly the pointers which both lists cover. */
export function intersect(first: readonly string[], second: readonly string[]): string[] {
  const all = [...new Set(first.flatMap((a) => second.flatMap((b) => overlap(a, b) ?? [])))];
  return all.filter((pattern) => !all.some((other) => other !== pattern && covers([other], pattern)));
}

function overlap(first: string, second: string): string | undefined {
  const [a, b] = [parsePointer(first), parsePointer(second)];
  const [long, short] = a.length < b.length ? [b, a] : [a, b];
  const narrowed = long.map((token, depth) => (token === ANY ? (short[depth] ?? ANY) : token));
  return short.every((token, depth) => tokenMatches(token, narrowed[depth]))
    ? formatPointer(narrowed)
    : undefined;
}

/**
 * Descends one level: the parsed patterns that match `key`, each without its first token. An empty result
 * pattern matches that child itself.
 */
export function patternsUnder(patterns: readonly string[][], key: string | number): string[][] {
  return patterns
    .filter(([token]) => token === ANY || token === String(key))
    .map((tokens) => tokens.slice(1));
}
