import { equal } from '../../../json/equal.ts';
import { JsonError } from '../../../json/error.ts';
import { parse } from '../../../json/parse.ts';
import { ANY } from '../../../json/pattern.ts';
import { isPointer, parsePointer } from '../../../json/pointer.ts';
import { type Json, JsonNumber } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { ApiError } from '../errors.ts';
import { compareText, fullKeyOf } from './keys.ts';

const operators = ['eq', 'ne', 'lt', 'le', 'gt', 'ge', 'has'] as const;

export interface Condition {
  pointer: string;
  operator: (typeof operators)[number];
  /** The JSON value as text, so that a condition can be sent to a worker thread. */
  operand: string;
}

/** What a list asks of its documents' content. */
export interface ContentQuery {
  /** All of the conditions must hold. */
  where?: readonly Condition[];
  /** The pointer of the value to sort by. */
  sortBy?: string;
}

const [maxConditions, maxConditionLength] = [20, 4000];

/** The pointer of the whole content is empty, so an operator can come first. */
const operatorPattern = new RegExp(`(?:^| )(${operators.join('|')})(?= )`, 'g');
/** Matches the supposed pointer of `/a eq 1,/b eq 2`, which would silently find nothing. */
const joinedConditions = new RegExp(` (${operators.join('|')}) .*[,;&\\s]/`, 's');

export const asksByContent = ({ where = [], sortBy }: ContentQuery): boolean =>
  where.length > 0 || sortBy !== undefined;

/** Why the text is not the pointer of one value, if it is not. */
export function faultInPointer(pointer: string): Phrase | undefined {
  if (!isPointer(pointer)) return t`“${pointer}” is not a JSON Pointer such as /size/width.`;
  if (!parsePointer(pointer).includes(ANY)) return undefined;
  return t`“${pointer}” must name one value, and so cannot have a *. To look into an array, use “has”.`;
}

function jsonIn(text: string): Json | undefined {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof JsonError) return undefined;
    throw error;
  }
}

/** A pointer may hold spaces and the names of operators, so the operator is the first that a JSON value follows. */
function split(text: string): Condition | undefined {
  for (const { 0: found, 1: name, index } of text.matchAll(operatorPattern)) {
    const operator = operators.find((one) => one === name);
    const operand = text.slice(index + found.length);
    if (operator && jsonIn(operand) !== undefined)
      return { pointer: text.slice(0, index), operator, operand };
  }
  return undefined;
}

function faultIn({ pointer, operator, operand }: Condition): Phrase | undefined {
  if (joinedConditions.test(pointer)) return t`Send each condition as a “where” of its own.`;
  const value = parse(operand);
  const isOrdered = typeof value === 'string' || value instanceof JsonNumber;
  if (isOrdered || ['eq', 'ne', 'has'].includes(operator)) return faultInPointer(pointer);
  return t`“${operator}” compares only with a number or a string.`;
}

function parseCondition(text: string): Condition {
  const malformed = (fault: Phrase) =>
    new ApiError('malformed', t`The condition “${text}” in “where” cannot be read. ${fault}`);
  const condition = split(text);
  if (!condition)
    throw malformed(
      t`Write a pointer, one of ${operators.join(', ')}, and a JSON value, as in ${'/category eq "billing"'}.`,
    );
  const fault = faultIn(condition);
  if (fault) throw malformed(fault);
  return condition;
}

export function parseConditions(texts: readonly string[]): Condition[] {
  if (texts.length <= maxConditions && texts.every(({ length }) => length <= maxConditionLength))
    return texts.map(parseCondition);
  throw new ApiError(
    'malformed',
    t`“where” takes up to ${maxConditions} conditions of up to ${maxConditionLength} characters each.`,
  );
}

function has(value: Json | undefined, part: Json): boolean {
  if (Array.isArray(value)) return value.some((item) => equal(item, part));
  if (typeof part !== 'string') return false;
  return value instanceof Map ? value.has(part) : typeof value === 'string' && value.includes(part);
}

/** Negative, zero or positive. It is NaN, which fails every comparison, for values of different types. */
function compare(value: Json | undefined, operand: Json): number {
  const isAlike = operand instanceof JsonNumber ? value instanceof JsonNumber : typeof value === 'string';
  return isAlike ? compareText(fullKeyOf(value), fullKeyOf(operand)) : NaN;
}

const tests: Record<Condition['operator'], (value: Json | undefined, operand: Json) => boolean> = {
  eq: equal,
  ne: (value, operand) => !equal(value, operand),
  lt: (value, operand) => compare(value, operand) < 0,
  le: (value, operand) => compare(value, operand) <= 0,
  gt: (value, operand) => compare(value, operand) > 0,
  ge: (value, operand) => compare(value, operand) >= 0,
  has,
};

/** Whether the condition holds for the value at its pointer, which is undefined where there is none. */
export const holds = ({ operator, operand }: Condition, value: Json | undefined): boolean =>
  tests[operator](value, parse(operand));
