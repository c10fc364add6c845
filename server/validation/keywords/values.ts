import { type Json, JsonNumber } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import { isInteger } from '../decimal.ts';
import type { Check } from '../evaluation.ts';
import { type TypeName, typeNames } from '../faults.ts';
import { fingerprint } from '../fingerprint.ts';
import type { Keyword, Site } from './site.ts';

function typeOf(value: Json): TypeName {
  if (typeof value === 'string') return 'string';
  if (value instanceof JsonNumber) return 'number';
  if (value instanceof Map) return 'object';
  if (value === null) return 'null';
  return typeof value === 'boolean' ? 'boolean' : 'array';
}

const allTypes = Object.keys(typeNames) as TypeName[];

const readType = (site: Site): TypeName =>
  allTypes.find((name) => name === site.value) ??
  site.refuse(t`A type must be one of ${allTypes.join(', ')}.`);

export const type: Keyword = (site) => {
  const types = Array.isArray(site.value) ? site.items().map(readType) : [readType(site)];
  const allowsIntegers = types.includes('integer');
  return (value, evaluation) => {
    if (types.includes(typeOf(value))) return true;
    if (allowsIntegers && value instanceof JsonNumber) {
      evaluation.budget.scanNumber(value);
      if (isInteger(value)) return true;
    }
    return evaluation.fail({ types, values: [] });
  };
};

export const constant: Keyword = (site) => among([site.value]);

export const enumeration: Keyword = (site) => among(site.items().map(({ value }) => value));

function among(values: Json[]): Check {
  const strings = new Set(values.filter((value) => typeof value === 'string'));
  const others = values.filter((value) => typeof value !== 'string');
  const otherTypes = new Set(others.map(typeOf));
  const fingerprints = new Set(others.map((value) => fingerprint(value)));
  return (value, evaluation) =>
    (typeof value === 'string'
      ? strings.has(value)
      : otherTypes.has(typeOf(value)) && fingerprints.has(fingerprint(value, evaluation.budget))) ||
    evaluation.fail({ types: [], values });
}
