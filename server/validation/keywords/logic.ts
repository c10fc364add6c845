import type { Json } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { bestMatch } from '../best-match.ts';
import type { Evaluated, Evaluation, CompiledSchema } from '../evaluation.ts';
import { quote } from '../issues.ts';
import type { KeywordCompiler, KeywordValue } from './keyword-value.ts';

function branches(keyword: KeywordValue): KeywordValue[] {
  const items = keyword.items();
  return items.length > 0 ? items : keyword.reject(t`Expected at least one item.`);
}

export const allOf: KeywordCompiler = (keyword) => {
  const schemas = keyword.items().map((branch) => branch.compileUnconditional());
  return (value, evaluation, evaluated) =>
    evaluation.every(schemas, (schema) => evaluation.apply(schema, value, evaluated));
};

export const anyOf: KeywordCompiler = (keyword) => {
  const schemas = branches(keyword).map((branch, index) =>
    index === 0 ? branch.compileUnconditional() : branch.compile(),
  );
  return (value, evaluation, evaluated) => {
    const passes = (schema: CompiledSchema) => evaluation.passes(schema, value, evaluated);
    // Stop at the first passing branch, unless `unevaluated*` needs to know what every passing branch
    // evaluated.
    const isValid = evaluated ? schemas.filter(passes).length > 0 : schemas.some(passes);
    return isValid || failWithBestMatch(schemas, value, evaluation, evaluated);
  };
};

export const oneOf: KeywordCompiler = (keyword) => {
  const schemas = branches(keyword).map((branch) => branch.compileUnconditional());
  return (value, evaluation, evaluated) => {
    const [first, second] = schemas.filter((schema) => evaluation.passes(schema, value, evaluated));
    if (!first) return failWithBestMatch(schemas, value, evaluation, evaluated);
    if (!second) return true;
    const [one, other] = [schemas.indexOf(first) + 1, schemas.lastIndexOf(second) + 1];
    return evaluation.fail(t`This must match exactly one alternative, but matches both ${one} and ${other}.`);
  };
};

function failWithBestMatch(
  schemas: CompiledSchema[],
  value: Json,
  evaluation: Evaluation,
  evaluated: Evaluated,
): false {
  if (!evaluation.isCollecting) return false;
  // Let failed branches add to `evaluated` too, or `unevaluated*` would report the same members a second
  // time.
  const branchIssues = schemas.map((schema) => evaluation.collectIssues(schema, value, evaluated));
  return evaluation.report(bestMatch(branchIssues, evaluation.depth));
}

export const not: KeywordCompiler = (keyword) => {
  const schema = keyword.compileUnconditional();
  return (value, evaluation) =>
    !evaluation.passes(schema, value) ||
    (evaluation.isCollecting && evaluation.fail(describeNot(keyword.value)));
};

function describeNot(schema: Json): Phrase {
  if (schema === true || (schema instanceof Map && schema.size === 0)) return t`No value is allowed here.`;
  const names = schema instanceof Map && schema.size === 1 ? schema.get('required') : undefined;
  if (!Array.isArray(names) || names.length === 0) return t`This must not match ${quote(schema)}.`;
  const listed = names.map(quote).join(', ');
  return names.length === 1
    ? t`The property ${listed} is not allowed here.`
    : t`The properties ${listed} are not allowed together.`;
}

export const conditional: KeywordCompiler = (keyword) => {
  const condition = keyword.compileUnconditional();
  const [then, otherwise] = [keyword.sibling('then')?.compile(), keyword.sibling('else')?.compile()];
  return (value, evaluation, evaluated) => {
    const schema = evaluation.passes(condition, value, evaluated) ? then : otherwise;
    return !schema || evaluation.apply(schema, value, evaluated);
  };
};
