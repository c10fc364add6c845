import { JsonError } from '../../../json/error.ts';
import { parse } from '../../../json/parse.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { applyFieldRules, rulesInLine, rulesWithin } from '../documents/field-rules.ts';
import type { Line } from '../documents/lines.ts';
import { ApiError } from '../errors.ts';
import type { Conflict } from './combine.ts';
import { baseChoice, type Side } from './sides.ts';

/** What somebody made of a conflict: a side or the base, a new value, or text that is one of the two. */
export type Decision = { choice: string } | { value: Json } | { typed: string };

export const choicesAmong = (sides: readonly Side[]): string =>
  [...sides.map(({ choice }) => choice), baseChoice].join(', ');

export const unsettled = (pointer: string, message: Phrase): ApiError =>
  new ApiError('invalid', message, { errors: [{ pointer, message }] });

/** The version whose hidden and read-only values a new value takes over: an edited one, if there is any. */
export const keeperOf = ({ base, values }: Conflict): string | undefined =>
  values.find((value) => value !== undefined && value !== base) ?? base;

function valueTyped(typed: string, maxDepth: number): Json | undefined {
  try {
    return parse(typed, { maxDepth });
  } catch (error) {
    if (error instanceof JsonError && error.kind === 'syntax') return undefined;
    throw error;
  }
}

/** The whole JSON that a decision puts in the conflict's place, or undefined for nothing. */
export function outcomeOf(
  decision: Decision,
  dispute: Conflict,
  { line, sides, maxDepth }: { line: Line; sides: readonly Side[]; maxDepth: number },
): string | undefined {
  const { pointer } = dispute;
  const word =
    'value' in decision ? undefined : 'choice' in decision ? decision.choice : decision.typed.trim();
  if (word === baseChoice) return dispute.base;
  const chosen = sides.findIndex(({ id, choice }) => word === choice || word === id);
  if (chosen >= 0) return dispute.values[chosen];

  const value =
    'value' in decision
      ? decision.value
      : 'typed' in decision
        ? valueTyped(decision.typed, maxDepth)
        : undefined;
  if (value === undefined) {
    throw unsettled(
      pointer,
      t`The conflict at “${pointer}” takes one of ${choicesAmong(sides)}, or a new value as JSON, with text in double quotes.`,
    );
  }
  const rules = rulesWithin(rulesInLine(line), pointer);
  return stringify(applyFieldRules(parse(keeperOf(dispute) ?? 'null'), value, rules, pointer));
}
