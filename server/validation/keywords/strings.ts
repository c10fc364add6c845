import { t } from '../../../language/phrase.ts';
import type { Budget } from '../budget.ts';
import { formats } from '../string-formats/index.ts';
import type { KeywordCompiler } from './keyword-value.ts';

/** JSON Schema counts code points, where JavaScript counts a surrogate pair as two. */
function codePointLength(text: string, budget: Budget): number {
  budget.spendOnText(text.length);
  let count = 0;
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  return count;
}

export const minLength: KeywordCompiler = (keyword) => {
  const limit = keyword.count();
  return (value, evaluation) =>
    typeof value !== 'string' ||
    value.length >= 2 * limit ||
    codePointLength(value, evaluation.budget) >= limit ||
    evaluation.fail(limit === 1 ? t`This must not be empty.` : t`Expected at least ${limit} characters.`);
};

export const maxLength: KeywordCompiler = (keyword) => {
  const limit = keyword.count();
  return (value, evaluation) =>
    typeof value !== 'string' ||
    value.length <= limit ||
    codePointLength(value, evaluation.budget) <= limit ||
    evaluation.fail(
      limit === 1 ? t`Expected at most one character.` : t`Expected at most ${limit} characters.`,
    );
};

export const pattern: KeywordCompiler = (keyword) => {
  const compiled = keyword.pattern();
  const message = t`Expected text that matches the pattern ${keyword.string()}.`;
  return (value, evaluation) =>
    typeof value !== 'string' || compiled.test(value, evaluation.budget) || evaluation.fail(message);
};

export const format: KeywordCompiler = (keyword) => {
  const name = keyword.string();
  const { test, example } = formats.get(name) ?? {};
  const isAsserted =
    keyword.compiler.assertFormat || keyword.node.resource.dialect.vocabularies?.has('format-assertion');
  if (!test || !example || !isAsserted) return undefined;
  return (value, evaluation) => {
    if (typeof value !== 'string') return true;
    const isValid = evaluation.budget.spendMeasured(16 + value.length / 4, () => test(value));
    return isValid || evaluation.fail(t`Expected text in the format ${name}, such as ${example}.`);
  };
};
