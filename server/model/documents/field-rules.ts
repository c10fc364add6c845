import type { ArrayOptions } from '../../../json/diff.ts';
import { JsonError } from '../../../json/error.ts';
import { changedAt, covers, hide, intersect, keepHidden } from '../../../json/mask.ts';
import { parse } from '../../../json/parse.ts';
import { ANY, within } from '../../../json/pattern.ts';
import { childPointer, formatPointer, parsePointer } from '../../../json/pointer.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import type { FieldRule } from '../../store/rows.ts';
import type { Violation } from '../../validation/validator.ts';
import { ApiError } from '../errors.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Line } from './lines.ts';

/** Pointers, in which `*` stands for any key or index. */
interface FieldRules extends ArrayOptions {
  hidden: readonly string[];
  readOnly: readonly string[];
}

const unrestricted: FieldRules = { hidden: [], readOnly: [] };

/** Someone with several roles is bound only by what binds all of them. */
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

export const withoutHidden = (text: string, hidden: readonly string[]): string =>
  hidden.length === 0 ? text : stringify(hide(parse(text), hidden));

/** A property that is hidden cannot tell the items apart in what the user is shown. */
export const visibleArrayKeys = (schema: Schema, hidden: readonly string[]): ArrayOptions['arrayKeys'] =>
  schema.row.arrayKeys.filter(({ pointer, key }) => !covers(hidden, childPointer(`${pointer}/${ANY}`, key)));

/** What binds the user's saves in a line. */
export function rulesInLine({ document: { schema, hidden }, role }: Line): FieldRules {
  const own = fieldRulesFor(schema, [role.id]);
  // What the line's role may not see stays untouched in its line, even for a user whom another role lets see it.
  const readOnly = [...own.readOnly, ...own.hidden.filter((pointer) => !hidden.includes(pointer))];
  return { hidden, readOnly, arrayKeys: visibleArrayKeys(schema, hidden) };
}

/** What is left of the patterns inside the value at a pointer. The empty one stands for all of it. */
export function patternsWithin(patterns: readonly string[], pointer: string): string[] {
  if (covers(patterns, pointer)) return [''];
  return parsePointer(pointer).reduce(within, patterns.map(parsePointer)).map(formatPointer);
}

export const rulesWithin = ({ hidden, readOnly, arrayKeys = [] }: FieldRules, at: string): FieldRules => ({
  hidden: patternsWithin(hidden, at),
  readOnly: patternsWithin(readOnly, at),
  arrayKeys: arrayKeys.flatMap(({ pointer, key }) =>
    parsePointer(at)
      .reduce(within, [parsePointer(pointer)])
      .filter(() => parsePointer(pointer).length >= parsePointer(at).length)
      .map((rest) => ({ pointer: formatPointer(rest), key })),
  ),
});

const namedInDetail = 10;

function refuseChanges(pointers: readonly string[]): ApiError {
  const errors = pointers.map((pointer) => ({ pointer, message: t`Your role may not change this value.` }));
  const places = pointers.slice(0, namedInDetail).join(', ');
  return new ApiError('forbidden', t`Your role may not change ${places}.`, { errors });
}

/**
 * The whole value to store, given what a restricted user made of the part of `original` that they were shown.
 * `at` is where in the content the value lies.
 */
export function applyFieldRules(original: Json, edited: Json, rules: FieldRules, at = ''): Json {
  const { hidden, readOnly } = rules;
  try {
    const whole = keepHidden(original, edited, hidden, rules);
    const changed = changedAt(hide(original, hidden), edited, readOnly, rules);
    if (changed.length > 0) throw refuseChanges(changed.map((pointer) => at + pointer));
    return whole;
  } catch (error) {
    if (!(error instanceof JsonError && error.kind === 'hidden')) throw error;
    const { pointer = '', reason: message } = error;
    throw new ApiError('forbidden', message, { errors: [{ pointer: at + pointer, message }] });
  }
}

/** Even the place of a violation would tell something about a hidden value. */
export function redact(violations: readonly Violation[], hidden: readonly string[]): Violation[] {
  const visible = violations.filter(({ pointer }) => !covers(hidden, pointer));
  if (visible.length === violations.length) return visible;
  const message = t`A part that is hidden from you does not meet the schema. Ask an administrator to correct it.`;
  return [...visible, { pointer: '', message }];
}
