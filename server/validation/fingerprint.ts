import { type Json, JsonNumber } from '../../json/value.ts';
import type { Budget } from './budget.ts';
import { normalise } from './decimal.ts';

/** Text that two values share exactly when JSON Schema calls them equal, so that a set can find repeats. */
export function fingerprint(value: Json, budget?: Budget): string {
  if (value instanceof JsonNumber) budget?.scanNumber(value);
  const text = spell(value, (member) => fingerprint(member, budget));
  budget?.spend(1);
  budget?.scan(text.length);
  return text;
}

function spell(value: Json, spellMember: (member: Json) => string): string {
  if (value instanceof JsonNumber) return normalise(value);
  if (Array.isArray(value)) return `[${value.map(spellMember).join()}]`;
  if (!(value instanceof Map)) return JSON.stringify(value);
  const members = Array.from(value, ([name, member]) => `${JSON.stringify(name)}:${spellMember(member)}`);
  return `{${members.sort().join()}}`;
}
