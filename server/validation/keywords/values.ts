import { type Json, JsonNumber } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import { isInteger } from '../decimal.ts';
import type { Check } from '../evaluation.ts';
import { canonicalKey } from '../canonical-key.ts';
import { type TypeName, typeNames } from '../issues.ts';
import type { KeywordCompiler, KeywordValue } from './keyword-value.ts';

function typeOf(value: Json): TypeName {
  if (typeof value === 'string') return 'string';
  if (value instanceof JsonNumber) return 'number';
  if (value instanceof Map) return 'object';
  if (value === null) return 'null';
  return typeof value === 'boolean' ? 'boolean' : 'array';
}

const allTypes = Object.keys(typeNames) as TypeName[];

const readType = (keyword: KeywordValue): TypeName =>
  allTypes.find((name) => name === keyword.value) ??
  keyword.reject(t`A type must be one of ${allTypes.join(', ')}.`);

export const type: KeywordCompiler = (keyword) => {
  const types = Array.isArray(keyword.value) ? keyword.items().map(readType) : [readType(keyword)];
  const allowsIntegers = types.includes('integer');
  return (value, evaluation) => {
    if (types.includes(typeOf(value))) return true;
    if (allowsIntegers && value instanceof JsonNumber) {
      evaluation.budget.spendOnNumber(value);
      if (isInteger(value)) return true;
    }
    return evaluation.fail({ types, values: [] });
  };
};

export const constant: KeywordCompiler = (keyword) => equalsOneOf([keyword.value]);

export const enumeration: KeywordCompiler = (keyword) =>
  equalsOneOf(keyword.items().map(({ value }) => value));

function equalsOneOf(values: Json[]): Check {
  const strings = new Set(values.filter((value) => typeof value === 'string'));
  const others = values.filter((value) => typeof value !== 'string');
  const otherTypes = new Set(others.map(typeOf));
  const canonicalKeys = new Set(others.map((value) => canonicalKey(value)));
  return (value, evaluation) =>
    (typeof value === 'string'
      ? strings.has(value)
      : otherTypes.has(typeOf(value)) && canonicalKeys.has(canonicalKey(value, evaluation.budget))) ||
    evaluation.fail({ types: [], values });
}
