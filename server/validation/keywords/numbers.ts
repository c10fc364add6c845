import { compareNumbers } from '../../../json/equal.ts';
import { JsonNumber } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { isMultiple } from '../decimal.ts';
import type { Check } from '../evaluation.ts';
import { quote } from '../faults.ts';
import type { Keyword, Site } from './site.ts';

function numeric(
  site: Site,
  holds: (value: JsonNumber, limit: JsonNumber) => boolean,
  message: (limit: string) => Phrase,
): Check {
  const limit = site.number();
  return (value, evaluation) => {
    if (!(value instanceof JsonNumber)) return true;
    evaluation.budget.scanNumber(value);
    evaluation.budget.scanNumber(limit);
    return holds(value, limit) || evaluation.fail(message(quote(limit)));
  };
}

const atLeast: Keyword = (site) =>
  numeric(
    site,
    (a, b) => compareNumbers(a, b) >= 0,
    (n) => t`Expected ${n} or more.`,
  );
const atMost: Keyword = (site) =>
  numeric(
    site,
    (a, b) => compareNumbers(a, b) <= 0,
    (n) => t`Expected ${n} or less.`,
  );
const above: Keyword = (site) =>
  numeric(
    site,
    (a, b) => compareNumbers(a, b) > 0,
    (n) => t`Expected more than ${n}.`,
  );
const below: Keyword = (site) =>
  numeric(
    site,
    (a, b) => compareNumbers(a, b) < 0,
    (n) => t`Expected less than ${n}.`,
  );

// Draft 4 has a flag beside the bound where later drafts have a bound. People mix them, and neither is ambiguous.
export const minimum: Keyword = (site) =>
  (site.sibling('exclusiveMinimum')?.value === true ? above : atLeast)(site);
export const maximum: Keyword = (site) =>
  (site.sibling('exclusiveMaximum')?.value === true ? below : atMost)(site);
export const exclusiveMinimum: Keyword = (site) =>
  typeof site.value === 'boolean' ? undefined : above(site);
export const exclusiveMaximum: Keyword = (site) =>
  typeof site.value === 'boolean' ? undefined : below(site);

export const multipleOf: Keyword = (site) => {
  if (compareNumbers(site.number(), new JsonNumber('0')) <= 0) site.refuse(t`Expected more than ${0}.`);
  return numeric(site, isMultiple, (divisor) => t`Expected a multiple of ${divisor}.`);
};
