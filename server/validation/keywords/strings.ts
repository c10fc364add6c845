import { t } from '../../../language/phrase.ts';
import type { Budget } from '../budget.ts';
import { formats } from '../formats.ts';
import type { Keyword } from './site.ts';

/** JSON Schema counts code points, where JavaScript counts a surrogate pair as two. */
function length(text: string, budget: Budget): number {
  budget.scan(text.length);
  let count = 0;
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  return count;
}

export const minLength: Keyword = (site) => {
  const limit = site.count();
  return (value, evaluation) =>
    typeof value !== 'string' ||
    value.length >= 2 * limit ||
    length(value, evaluation.budget) >= limit ||
    evaluation.fail(limit === 1 ? t`This must not be empty.` : t`Expected at least ${limit} characters.`);
};

export const maxLength: Keyword = (site) => {
  const limit = site.count();
  return (value, evaluation) =>
    typeof value !== 'string' ||
    value.length <= limit ||
    length(value, evaluation.budget) <= limit ||
    evaluation.fail(
      limit === 1 ? t`Expected at most one character.` : t`Expected at most ${limit} characters.`,
    );
};

export const pattern: Keyword = (site) => {
  const compiled = site.pattern();
  const message = t`Expected text that matches the pattern ${site.string()}.`;
  return (value, evaluation) =>
    typeof value !== 'string' || compiled.test(value, evaluation.budget) || evaluation.fail(message);
};

export const format: Keyword = (site) => {
  const name = site.string();
  const { test, example } = formats.get(name) ?? {};
  const isAsserted =
    site.compiler.assertFormat || site.place.resource.dialect.vocabularies?.has('format-assertion');
  if (!test || !example || !isAsserted) return undefined;
  return (value, evaluation) => {
    if (typeof value !== 'string') return true;
    // Some of the tests are regular expressions with a quadratic worst case.
    const isValid = evaluation.budget.risk(2 + (value.length * value.length) / 256, () => test(value));
    return isValid || evaluation.fail(t`Expected text in the format ${name}, such as ${example}.`);
  };
};
