import type { Json } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import type { Check, Evaluated, Evaluation } from '../evaluation.ts';
import { quote, toViolations } from '../faults.ts';
import type { Keyword, Site } from './site.ts';

export const minProperties: Keyword = (site) => {
  const limit = site.count();
  const message =
    limit === 1 ? t`Expected at least one property.` : t`Expected at least ${limit} properties.`;
  return (value, evaluation) => !(value instanceof Map) || value.size >= limit || evaluation.fail(message);
};

export const maxProperties: Keyword = (site) => {
  const limit = site.count();
  const message = limit === 1 ? t`Expected at most one property.` : t`Expected at most ${limit} properties.`;
  return (value, evaluation) => !(value instanceof Map) || value.size <= limit || evaluation.fail(message);
};

export const required: Keyword = (site) => present(site, (name) => t`The property ${name} is missing.`);

function present(site: Site, message: (name: string) => Phrase): Check {
  const names = site.items().map((item) => item.string());
  return (value, evaluation) =>
    !(value instanceof Map) ||
    evaluation.every(
      names,
      (name) => value.has(name) || (evaluation.isExplaining && evaluation.fail(message(quote(name)))),
    );
}

const requiredWith = (site: Site, trigger: string): Check =>
  present(site, (name) => t`The property ${name} is required when ${quote(trigger)} is present.`);

function appliedWith(site: Site): Check {
  const rule = site.rule();
  return (value, evaluation, evaluated) => evaluation.apply(rule, value, evaluated);
}

function dependent(compile: (site: Site, trigger: string) => Check): Keyword {
  return (site) => {
    const checks = site.members().map(([trigger, member]) => ({ trigger, check: compile(member, trigger) }));
    return (value, evaluation, evaluated) =>
      !(value instanceof Map) ||
      evaluation.every(
        checks,
        ({ trigger, check }) => !value.has(trigger) || check(value, evaluation, evaluated),
      );
  };
}

export const dependentRequired = dependent(requiredWith);
export const dependentSchemas = dependent(appliedWith);
export const dependencies = dependent((site, trigger) =>
  Array.isArray(site.value) ? requiredWith(site, trigger) : appliedWith(site),
);

type MemberCheck = (member: Json, name: string, evaluation: Evaluation, evaluated: Evaluated) => boolean;

function memberCheck(site: Site): MemberCheck {
  const rule = site.rule();
  const isForbidden = site.value === false;
  return (member, name, evaluation, evaluated) => {
    evaluated?.add(name);
    return isForbidden
      ? evaluation.fail(t`This property is not allowed.`, name)
      : evaluation.descend(rule, member, name);
  };
}

function eachMember(check: MemberCheck): Check {
  return (value, evaluation, evaluated) => {
    if (!(value instanceof Map)) return true;
    evaluation.budget.spend(value.size / 4);
    // The hottest loop of all, so it is spelled out: `every` would allocate a pair for each member.
    let isValid = true;
    for (const [name, member] of value) {
      if (check(member, name, evaluation, evaluated)) continue;
      isValid = false;
      if (!evaluation.wantsMore) break;
    }
    return isValid;
  };
}

export const properties: Keyword = (site) => {
  const checks = new Map(site.members().map(([name, member]) => [name, memberCheck(member)]));
  return eachMember(
    (member, name, evaluation, evaluated) => checks.get(name)?.(member, name, evaluation, evaluated) ?? true,
  );
};

export const patternProperties: Keyword = (site) => {
  const checks = site
    .members()
    .map(([source, member]) => ({ pattern: member.pattern(source), check: memberCheck(member) }));
  return eachMember((member, name, evaluation, evaluated) =>
    evaluation.every(
      checks,
      ({ pattern, check }) =>
        !pattern.test(name, evaluation.budget) || check(member, name, evaluation, evaluated),
    ),
  );
};

export const additionalProperties: Keyword = (site) => {
  const check = memberCheck(site);
  const names = new Set(
    site
      .sibling('properties')
      ?.members()
      .map(([name]) => name),
  );
  const patterns = site
    .sibling('patternProperties')
    ?.members()
    .map(([source, member]) => member.pattern(source));
  return eachMember(
    (member, name, evaluation, evaluated) =>
      names.has(name) ||
      patterns?.some((pattern) => pattern.test(name, evaluation.budget)) ||
      check(member, name, evaluation, evaluated),
  );
};

export const unevaluatedProperties: Keyword = (site) => {
  const check = memberCheck(site);
  return eachMember(
    (member, name, evaluation, evaluated) =>
      evaluated?.has(name) || check(member, name, evaluation, evaluated),
  );
};

export const propertyNames: Keyword = (site) => {
  const rule = site.rule();
  return eachMember((_, name, evaluation) => {
    if (evaluation.passes(rule, name)) return true;
    if (!evaluation.isExplaining) return false;
    for (const { message } of toViolations(evaluation.explain(rule, name))) {
      evaluation.fail(t`This property's name is not allowed. ${message}`, name);
    }
    return false;
  });
};
