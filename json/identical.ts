import { type Json, JsonNumber } from './value.ts';

/** Whether two values would be written alike. Unlike `equal`, this minds key order and the spelling of numbers. */
export function identical(a: Json | undefined, b: Json | undefined): boolean {
  if (a === b) return true;
  if (a instanceof JsonNumber) return b instanceof JsonNumber && a.text === b.text;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => identical(item, b[index]));
  if (!(a instanceof Map && b instanceof Map) || a.size !== b.size) return false;
  const keys = b.keys();
  for (const [key, member] of a)
    if (key !== keys.next().value || !identical(member, b.get(key))) return false;
  return true;
}
