import { JsonError } from '../../../json/error.ts';
import { parse } from '../../../json/parse.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { applyFieldRules, fieldRulesInLine, rulesWithin } from '../documents/field-rules.ts';
import type { Line } from '../documents/lines.ts';
import { ApiError } from '../errors.ts';
import type { Conflict } from './combine.ts';
import { baseChoice, type Side } from './sides.ts';

/** A user's resolution of a conflict: the name of a side or the base, a new value, or typed text that may be either. */
export type Decision = { choice: string } | { value: Json } | { typed: string };

export const choicesAmong = (sides: readonly Side[]): string =>
  [...sides.map(({ choice }) => choice), baseChoice].join(', ');

export const invalidResolutionError = (pointer: string, message: Phrase): ApiError =>
  new ApiError('invalid', message, { errors: [{ pointer, message }] });

/**
 * The side's value from which a new value inherits its hidden and read-only parts: the first edited one, or else
 * the base.
 */
export const protectedValuesSource = ({ base, values }: Conflict): string | undefined =>
  values.find((value) => value !== undefined && value !== base) ?? base;

function parseTyped(typed: string, maxDepth: number): Json | undefined {
  try {
    return parse(typed, { maxDepth });
  } catch (error) {
    if (error instanceof JsonError && error.kind === 'syntax') return undefined;
    throw error;
  }
}

/** The full JSON text that a decision resolves a conflict to, or undefined if it removes the value. */
export function resolvedTextOf(
  decision: Decision,
  conflict: Conflict,
  { line, sides, maxDepth }: { line: Line; sides: readonly Side[]; maxDepth: number },
): string | undefined {
  const { pointer } = conflict;
  const word =
    'value' in decision ? undefined : 'choice' in decision ? decision.choice : decision.typed.trim();
  if (word === baseChoice) return conflict.base;
  const chosen = sides.findIndex(({ id, choice }) => word === choice || word === id);
  if (chosen >= 0) return conflict.values[chosen];

  const value =
    'value' in decision
      ? decision.value
      : 'typed' in decision
        ? parseTyped(decision.typed, maxDepth)
        : undefined;
  if (value === undefined) {
    throw invalidResolutionError(
      pointer,
      t`The conflict at “${pointer}” takes one of ${choicesAmong(sides)}, or a new value as JSON, with text in double quotes.`,
    );
  }
  const rules = rulesWithin(fieldRulesInLine(line), pointer);
  return stringify(applyFieldRules(parse(protectedValuesSource(conflict) ?? 'null'), value, rules, pointer));
}
