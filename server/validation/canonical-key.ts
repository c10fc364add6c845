import { type Json, JsonNumber } from '../../json/value.ts';
import type { Budget } from './budget.ts';
import { normalise } from './decimal.ts';

/**
 * A text that is the same for two values exactly when JSON Schema calls them equal, for use as a key in a
 * set.
 */
export function canonicalKey(value: Json, budget?: Budget): string {
  if (value instanceof JsonNumber) budget?.spendOnNumber(value);
  const text = serialise(value, (member) => canonicalKey(member, budget));
  budget?.spend(1);
  budget?.spendOnText(text.length);
  return text;
}

function serialise(value: Json, serialiseMember: (member: Json) => string): string {
  if (value instanceof JsonNumber) return normalise(value);
  if (Array.isArray(value)) return `[${value.map(serialiseMember).join()}]`;
  if (!(value instanceof Map)) return JSON.stringify(value);
  const members = Array.from(value, ([name, member]) => `${JSON.stringify(name)}:${serialiseMember(member)}`);
  return `{${members.sort().join()}}`;
}
