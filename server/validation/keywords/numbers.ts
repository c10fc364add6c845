import { compareNumbers } from '../../../json/equal.ts';
import { JsonNumber } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { isMultiple } from '../decimal.ts';
import type { Check } from '../evaluation.ts';
import { quote } from '../issues.ts';
import type { KeywordCompiler, KeywordValue } from './keyword-value.ts';

function numeric(
  keyword: KeywordValue,
  holds: (value: JsonNumber, limit: JsonNumber) => boolean,
  message: (limit: string) => Phrase,
): Check {
  const limit = keyword.number();
  return (value, evaluation) => {
    if (!(value instanceof JsonNumber)) return true;
    evaluation.budget.spendOnNumber(value);
    evaluation.budget.spendOnNumber(limit);
    return holds(value, limit) || evaluation.fail(message(quote(limit)));
  };
}

const atLeast: KeywordCompiler = (keyword) =>
  numeric(
    keyword,
    (a, b) => compareNumbers(a, b) >= 0,
    (n) => t`Expected ${n} or more.`,
  );
const atMost: KeywordCompiler = (keyword) =>
  numeric(
    keyword,
    (a, b) => compareNumbers(a, b) <= 0,
    (n) => t`Expected ${n} or less.`,
  );
const above: KeywordCompiler = (keyword) =>
  numeric(
    keyword,
    (a, b) => compareNumbers(a, b) > 0,
    (n) => t`Expected more than ${n}.`,
  );
const below: KeywordCompiler = (keyword) =>
  numeric(
    keyword,
    (a, b) => compareNumbers(a, b) < 0,
    (n) => t`Expected less than ${n}.`,
  );

// `exclusiveMinimum` and `exclusiveMaximum` are booleans in draft 4 and numbers in later drafts. Authors mix
// the two forms up, and neither is ambiguous, so both work in every draft.
export const minimum: KeywordCompiler = (keyword) =>
  (keyword.sibling('exclusiveMinimum')?.value === true ? above : atLeast)(keyword);
export const maximum: KeywordCompiler = (keyword) =>
  (keyword.sibling('exclusiveMaximum')?.value === true ? below : atMost)(keyword);
export const exclusiveMinimum: KeywordCompiler = (keyword) =>
  typeof keyword.value === 'boolean' ? undefined : above(keyword);
export const exclusiveMaximum: KeywordCompiler = (keyword) =>
  typeof keyword.value === 'boolean' ? undefined : below(keyword);

export const multipleOf: KeywordCompiler = (keyword) => {
  if (compareNumbers(keyword.number(), new JsonNumber('0')) <= 0) keyword.reject(t`Expected more than ${0}.`);
  return numeric(keyword, isMultiple, (divisor) => t`Expected a multiple of ${divisor}.`);
};
