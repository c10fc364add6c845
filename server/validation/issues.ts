import { formatPointer } from '../../json/pointer.ts';
import { stringify } from '../../json/stringify.ts';
import type { Json } from '../../json/value.ts';
import { type Phrase, t } from '../../language/phrase.ts';

/** A validation error as callers receive it: a JSON Pointer and a translatable message. */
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

/**
 * The types and values that would have been accepted. Kept as data rather than as a message, so that those of
 * several `anyOf` or `oneOf` branches can be merged.
 */
export interface Expected {
  types: readonly TypeName[];
  values: readonly Json[];
}

/** A validation error as the evaluator records it, before it is formatted as a `Violation`. */
export interface ValidationIssue {
  path: readonly (string | number)[];
  reason: Phrase | Expected;
}

export const isExpected = (reason: ValidationIssue['reason']): reason is Expected => 'types' in reason;

/** Formats issues as violations, up to the limit and without duplicates. */
export function toViolations(issues: ValidationIssue[]): Violation[] {
  const violations = issues.slice(0, maxViolations).map(({ path, reason }) => ({
    pointer: formatPointer(path),
    message: isExpected(reason) ? describeExpected(reason) : reason,
  }));
  return uniqueViolations(violations);
}

export function uniqueViolations<Each extends Violation>(violations: Each[]): Each[] {
  return [...new Map(violations.map((violation) => [JSON.stringify(violation), violation])).values()];
}

const maxOptions = 12;

function describeExpected({ types, values }: Expected): Phrase {
  const quotedValues = new Set(values.slice(0, 10 * maxOptions).map(quote));
  const options = [...[...new Set(types)].map((type) => typeNames[type]), ...quotedValues];
  const last = options.at(-1);
  if (last === undefined) return t`No value is allowed here.`;
  if (options.length === 1) return t`Expected ${last}.`;
  const list = (items: typeof options) => items.reduce((joined, item) => t`${joined}, ${item}`);
  if (options.length <= maxOptions) return t`Expected ${list(options.slice(0, -1))} or ${last}.`;
  return t`Expected one of the values that the schema lists, such as ${list(options.slice(0, maxOptions))}.`;
}

/** Quotes part of a schema in a message, truncated. Never pass content, which may be hidden from the reader. */
export function quote(value: Json): string {
  const text = stringify(value);
  return text.length > 120 ? `${text.slice(0, 119).toWellFormed()}…` : text;
}
