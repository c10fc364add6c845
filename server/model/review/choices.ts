import { generatedSource } from '../../../json/packed-source.ts';
import { ANY } from '../../../json/pattern.ts';
import { parsePointer } from '../../../json/pointer.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { typedContent } from '../documents/contents.ts';
import { fieldRulesInLine, rulesWithin } from '../documents/field-rules.ts';
import type { Line } from '../documents/lines.ts';
import { textUnderRules, visibleText } from '../documents/run-field-rule-job.ts';
import { ApiError } from '../errors.ts';
import type { Resolved } from './combine.ts';
import type { Change, Conflict } from './merge-view.ts';
import { baseChoice, type Side } from './sides.ts';

/** A user's resolution of a conflict or a change: the name of a side or the base, a new value, or typed text that may be either. */
export type Decision = { choice: string } | { value: Json } | { typed: string };

export const choicesAmong = (sides: readonly Side[]): string =>
  [...sides.map(({ choice }) => choice), baseChoice].join(', ');

export const invalidResolutionError = (pointer: string, message: Phrase): ApiError =>
  new ApiError('invalid', message, { errors: [{ pointer, message }] });

const firstEditedSide = ({ base, values }: Conflict) =>
  values.findIndex((value) => value !== undefined && value !== base);

/**
 * The side from which a new value inherits its hidden and read-only parts: the first that edited the value, or else
 * the base.
 */
export function protectedValuesSource(conflict: Conflict): Resolved {
  const side = firstEditedSide(conflict);
  return side < 0 ? { base: true } : { side };
}

/** A value of the user's, with the protected parts of the value that it replaces. Throws if it changes those. */
function withProtectedValues(json: string, target: Conflict | Change, line: Line): Promise<string> {
  const original = 'op' in target ? target.value : (target.values[firstEditedSide(target)] ?? target.base);
  const rules = rulesWithin(fieldRulesInLine(line), target.place);
  return textUnderRules(original ?? 'null', generatedSource(json), rules, target.pointer);
}

/**
 * Undoes a change. That is choosing a side if one still has the base's value. Otherwise it is the user's own edit,
 * and must leave protected values as every side has them.
 */
async function rejectionOf(change: Change, line: Line): Promise<Resolved> {
  const { hidden, readOnly } = rulesWithin(fieldRulesInLine(line), change.place);
  const protectedPaths = [...hidden, ...readOnly].map(parsePointer);
  const travelsWithItems = ([token]: string[]) =>
    change.op === 'move' ? token === ANY : token !== undefined;
  const isFree = change.isOfItems ? protectedPaths.every(travelsWithItems) : protectedPaths.length === 0;
  if (isFree || change.isBaseOnSide) return { base: true };

  const text = await withProtectedValues(await visibleText(change.base ?? 'null', hidden), change, line);
  return change.base === undefined || change.op === 'move' ? { base: true } : { text };
}

/** What a decision on a conflict or a change comes to. Throws if it breaks a field rule. */
export async function resolutionOf(
  decision: Decision,
  target: Conflict | Change,
  { line, sides, maxDepth }: { line: Line; sides: readonly Side[]; maxDepth: number },
): Promise<Resolved> {
  const { pointer } = target;
  const word =
    'value' in decision ? undefined : 'choice' in decision ? decision.choice : decision.typed.trim();
  if (word === baseChoice) return 'op' in target ? rejectionOf(target, line) : { base: true };
  const side = sides.findIndex(({ id, choice }) => word === choice || word === id);
  if (side >= 0) return { side };

  const json =
    'value' in decision
      ? stringify(decision.value)
      : 'typed' in decision
        ? await typedContent(decision.typed, maxDepth)
        : undefined;
  if (json === undefined) {
    throw invalidResolutionError(
      pointer,
      t`The conflict at “${pointer}” takes one of ${choicesAmong(sides)}, or a new value as JSON, with text in double quotes.`,
    );
  }
  return { text: await withProtectedValues(json, target, line) };
}
