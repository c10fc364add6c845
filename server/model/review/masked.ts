// What `hide` would leave of a value, written or compared without being built. A pattern such as `/*/cost` makes `hide`
// copy every item, and the merge of a move has several versions of the whole array to show.
import { equal } from '../../../json/equal.ts';
import { hidesAll } from '../../../json/mask/hide.ts';
import { patternsUnder } from '../../../json/pattern.ts';
import { parsePointer } from '../../../json/pointer.ts';
import { stringify } from '../../../json/stringify.ts';
import { isContainer, type Json } from '../../../json/value.ts';

/** The same as `stringify(hide(value, hidden))`. */
export const maskedText = (value: Json, hidden: readonly string[]): string =>
  textWithout(value, hidden.map(parsePointer)) ?? 'null';

function textWithout(value: Json, patterns: string[][]): string | undefined {
  if (hidesAll(patterns)) return undefined;
  if (patterns.length === 0 || !isContainer(value)) return stringify(value);
  const parts: string[] = [];
  for (const [key, child] of value.entries()) {
    const text = textWithout(child, patternsUnder(patterns, key));
    if (text !== undefined) parts.push(typeof key === 'string' ? `${stringify(key)}:${text}` : text);
  }
  return Array.isArray(value) ? `[${parts.join()}]` : `{${parts.join()}}`;
}

/** Whether two values differ in nothing but hidden parts. */
export const equalWhenMasked = (
  a: Json | undefined,
  b: Json | undefined,
  hidden: readonly string[],
): boolean => equalWithout(a, b, hidden.map(parsePointer));

function equalWithout(a: Json | undefined, b: Json | undefined, patterns: string[][]): boolean {
  if (a === b || hidesAll(patterns)) return true;
  if (patterns.length === 0) return equal(a, b);
  if (Array.isArray(a) && Array.isArray(b))
    return (a.length > b.length ? a : b).every((_, at) =>
      equalWithout(a[at], b[at], patternsUnder(patterns, at)),
    );
  if (!(a instanceof Map && b instanceof Map)) return equal(a, b);
  return [...new Set([...a.keys(), ...b.keys()])].every((key) =>
    equalWithout(a.get(key), b.get(key), patternsUnder(patterns, key)),
  );
}
