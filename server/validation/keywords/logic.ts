import type { Json } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { closest } from '../closest.ts';
import type { Evaluated, Evaluation, Rule } from '../evaluation.ts';
import { quote } from '../faults.ts';
import type { Keyword, Site } from './site.ts';

function branches(site: Site): Site[] {
  const items = site.items();
  return items.length > 0 ? items : site.refuse(t`Expected at least one item.`);
}

export const allOf: Keyword = (site) => {
  const rules = site.items().map((branch) => branch.unconditionalRule());
  return (value, evaluation, evaluated) =>
    evaluation.every(rules, (rule) => evaluation.apply(rule, value, evaluated));
};

export const anyOf: Keyword = (site) => {
  const rules = branches(site).map((branch, index) =>
    index === 0 ? branch.unconditionalRule() : branch.rule(),
  );
  return (value, evaluation, evaluated) => {
    const passes = (rule: Rule) => evaluation.passes(rule, value, evaluated);
    // Every branch that passes adds to what was evaluated, so one is enough only when nobody asks.
    const isValid = evaluated ? rules.filter(passes).length > 0 : rules.some(passes);
    return isValid || failClosest(rules, value, evaluation, evaluated);
  };
};

export const oneOf: Keyword = (site) => {
  const rules = branches(site).map((branch) => branch.unconditionalRule());
  return (value, evaluation, evaluated) => {
    const [first, second] = rules.filter((rule) => evaluation.passes(rule, value, evaluated));
    if (!first) return failClosest(rules, value, evaluation, evaluated);
    if (!second) return true;
    const [one, other] = [rules.indexOf(first) + 1, rules.lastIndexOf(second) + 1];
    return evaluation.fail(t`This must match exactly one alternative, but matches both ${one} and ${other}.`);
  };
};

function failClosest(rules: Rule[], value: Json, evaluation: Evaluation, evaluated: Evaluated): false {
  if (!evaluation.isExplaining) return false;
  // Failed branches mark what they evaluated too, or `unevaluated*` would pile its own faults on theirs.
  const explanations = rules.map((rule) => evaluation.explain(rule, value, evaluated));
  return evaluation.report(closest(explanations, evaluation.depth));
}

export const not: Keyword = (site) => {
  const rule = site.unconditionalRule();
  return (value, evaluation) =>
    !evaluation.passes(rule, value) || (evaluation.isExplaining && evaluation.fail(ruledOut(site.value)));
};

function ruledOut(schema: Json): Phrase {
  if (schema === true || (schema instanceof Map && schema.size === 0)) return t`No value is allowed here.`;
  const names = schema instanceof Map && schema.size === 1 ? schema.get('required') : undefined;
  if (!Array.isArray(names) || names.length === 0) return t`This must not match ${quote(schema)}.`;
  const listed = names.map(quote).join(', ');
  return names.length === 1
    ? t`The property ${listed} is not allowed here.`
    : t`The properties ${listed} are not allowed together.`;
}

export const conditional: Keyword = (site) => {
  const condition = site.unconditionalRule();
  const [then, otherwise] = [site.sibling('then')?.rule(), site.sibling('else')?.rule()];
  return (value, evaluation, evaluated) => {
    const rule = evaluation.passes(condition, value, evaluated) ? then : otherwise;
    return !rule || evaluation.apply(rule, value, evaluated);
  };
};
