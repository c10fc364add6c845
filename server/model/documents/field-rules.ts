import type { ArrayOptions } from '../../../json/diff.ts';
import { JsonError } from '../../../json/error.ts';
import { changedAt, covers, hide, intersect, keepHidden, transplant } from '../../../json/mask.ts';
import { parse } from '../../../json/parse.ts';
import { ANY, patternsUnder } from '../../../json/pattern.ts';
import { childPointer, formatPointer, parsePointer } from '../../../json/pointer.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import type { FieldRule } from '../../store/rows.ts';
import type { Violation } from '../../validation/validator.ts';
import { ApiError } from '../errors.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Line } from './lines.ts';

/** The fields that a user may not see or may not change, as JSON Pointers in which `*` stands for any key or index. */
export interface FieldRules extends ArrayOptions {
  hidden: readonly string[];
  readOnly: readonly string[];
  /** The content whose protected values count now, if that is not the one that the user edited. */
  current?: Json;
}

const unrestricted: FieldRules = { hidden: [], readOnly: [] };

/** The field rules for a user with these roles. A field is restricted only if every one of the roles restricts it. */
export function fieldRulesFor(schema: Schema, roles: readonly string[]): FieldRules {
  const { fieldRules } = schema.row;
  if (schema.managed || fieldRules.length === 0 || roles.length === 0) return unrestricted;
  const common = (applies: (rule: FieldRule) => boolean) =>
    roles
      .map((role) =>
        fieldRules.filter((rule) => rule.role === role && applies(rule)).map(({ pointer }) => pointer),
      )
      .reduce((a, b) => intersect(a, b));
  const hidden = common(({ access }) => access === 'hidden');
  return { hidden, readOnly: common(() => true).filter((pointer) => !hidden.includes(pointer)) };
}

/** The public is not shown what is hidden from any role. */
export const hiddenFromPublic = ({ row }: Schema): string[] => [
  ...new Set(row.fieldRules.filter(({ access }) => access === 'hidden').map(({ pointer }) => pointer)),
];

export const withoutHidden = (text: string, hidden: readonly string[]): string =>
  hidden.length === 0 ? text : stringify(hide(parse(text), hidden));

/**
 * The schema's array keys without the hidden ones, which cannot identify items in the content that the user is
 * shown.
 */
export const visibleArrayKeys = (schema: Schema, hidden: readonly string[]): ArrayOptions['arrayKeys'] =>
  schema.row.arrayKeys.filter(({ pointer, key }) =>
    [key].flat().every((name) => !covers(hidden, childPointer(`${pointer}/${ANY}`, name))),
  );

/** The field rules that apply when the user saves in this line. */
export function fieldRulesInLine({ document: { schema, hidden }, role }: Line): FieldRules {
  const own = fieldRulesFor(schema, [role.id]);
  // A field that is hidden from the line's role is read-only in that line, even if another of the user's roles can see
  // it.
  const readOnly = [...own.readOnly, ...own.hidden.filter((pointer) => !hidden.includes(pointer))];
  return { hidden, readOnly, arrayKeys: visibleArrayKeys(schema, hidden) };
}

/**
 * Makes pointer patterns relative to the value at `pointer`. The empty pattern means that the whole value is
 * covered.
 */
export function patternsWithin(patterns: readonly string[], pointer: string): string[] {
  if (covers(patterns, pointer)) return [''];
  return parsePointer(pointer).reduce(patternsUnder, patterns.map(parsePointer)).map(formatPointer);
}

export const rulesWithin = ({ hidden, readOnly, arrayKeys = [] }: FieldRules, at: string): FieldRules => ({
  hidden: patternsWithin(hidden, at),
  readOnly: patternsWithin(readOnly, at),
  arrayKeys: arrayKeys.flatMap(({ pointer, key }) =>
    parsePointer(at)
      .reduce(patternsUnder, [parsePointer(pointer)])
      .filter(() => parsePointer(pointer).length >= parsePointer(at).length)
      .map((rest) => ({ pointer: formatPointer(rest), key })),
  ),
});

const maxPointersInMessage = 10;

function forbiddenChangesError(pointers: readonly string[]): ApiError {
  const errors = pointers.map((pointer) => ({ pointer, message: t`Your role may not change this value.` }));
  const listed = pointers.slice(0, maxPointersInMessage).join(', ');
  return new ApiError('forbidden', t`Your role may not change ${listed}.`, { errors });
}

/**
 * Returns the full value to store: the user's `edited` value with the hidden parts of `original` put back. Throws
 * if a read-only or hidden part was changed. `at` is the value's pointer in the content, for error messages.
 */
export function applyFieldRules(original: Json, edited: Json, rules: FieldRules, at = ''): Json {
  const { hidden, readOnly, current = original } = rules;
  const changedFrom = (before: Json) => changedAt(hide(before, hidden), edited, readOnly, rules);
  try {
    const full = keepHidden(original, edited, hidden, rules);
    const changed = changedFrom(original);
    // Bringing a read-only value up to date is no change to it.
    const forbidden =
      current === original ? changed : changedFrom(current).filter((pointer) => changed.includes(pointer));
    if (forbidden.length > 0) throw forbiddenChangesError(forbidden.map((pointer) => at + pointer));
    if (current === original) return full;
    return transplant({ base: original, target: full, source: current }, [...hidden, ...readOnly], rules);
  } catch (error) {
    if (!(error instanceof JsonError && error.kind === 'hidden')) throw error;
    const { pointer = '', reason: message } = error;
    throw new ApiError('forbidden', message, { errors: [{ pointer: at + pointer, message }] });
  }
}

/**
 * Replaces the violations in hidden fields with one general message, since even their pointers would leak
 * information.
 */
export function redactViolations(violations: readonly Violation[], hidden: readonly string[]): Violation[] {
  const visible = violations.filter(({ pointer }) => !covers(hidden, pointer));
  if (visible.length === violations.length) return visible;
  const message = t`A part that is hidden from you does not meet the schema. Ask an administrator to correct it.`;
  return [...visible, { pointer: '', message }];
}
