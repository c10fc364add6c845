import { formatPointer } from '../../json/pointer.ts';
import { stringify } from '../../json/stringify.ts';
import type { Json } from '../../json/value.ts';
import { type Phrase, t } from '../../language/phrase.ts';

export interface Violation {
  pointer: string;
  message: Phrase;
}

export const maxViolations = 100;

export const typeNames = {
  array: t`an array`,
  boolean: t`a boolean`,
  integer: t`a whole number`,
  null: t`null`,
  number: t`a number`,
  object: t`an object`,
  string: t`a string`,
};

export type TypeName = keyof typeof typeNames;

/** What would have been accepted. It stays data until the end, so that the branches of a choice can be joined. */
export interface Expected {
  types: readonly TypeName[];
  values: readonly Json[];
}

export interface Fault {
  path: readonly (string | number)[];
  reason: Phrase | Expected;
}

export const isExpected = (reason: Fault['reason']): reason is Expected => 'types' in reason;

/** Puts faults into words, each once. */
export function toViolations(faults: Fault[]): Violation[] {
  const violations = faults.slice(0, maxViolations).map(({ path, reason }) => ({
    pointer: formatPointer(path),
    message: isExpected(reason) ? describe(reason) : reason,
  }));
  return distinct(violations);
}

export function distinct(violations: Violation[]): Violation[] {
  return [...new Map(violations.map((violation) => [JSON.stringify(violation), violation])).values()];
}

const maxOptions = 12;

function describe({ types, values }: Expected): Phrase {
  const spelled = new Set(values.slice(0, 10 * maxOptions).map(quote));
  const options = [...[...new Set(types)].map((type) => typeNames[type]), ...spelled];
  const last = options.at(-1);
  if (last === undefined) return t`No value is allowed here.`;
  if (options.length === 1) return t`Expected ${last}.`;
  const list = (items: typeof options) => items.reduce((joined, item) => t`${joined}, ${item}`);
  if (options.length <= maxOptions) return t`Expected ${list(options.slice(0, -1))} or ${last}.`;
  return t`Expected one of the values that the schema lists, such as ${list(options.slice(0, maxOptions))}.`;
}

/** A part of a schema, short enough for a message. Content is never quoted: it may be hidden from the reader. */
export function quote(value: Json): string {
  const text = stringify(value);
  return text.length > 120 ? `${text.slice(0, 119).toWellFormed()}…` : text;
}
