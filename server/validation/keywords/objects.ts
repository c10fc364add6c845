import type { Json } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import type { Check, Evaluated, Evaluation } from '../evaluation.ts';
import { quote, toViolations } from '../issues.ts';
import type { KeywordCompiler, KeywordValue } from './keyword-value.ts';

export const minProperties: KeywordCompiler = (keyword) => {
  const limit = keyword.count();
  const message =
    limit === 1 ? t`Expected at least one property.` : t`Expected at least ${limit} properties.`;
  return (value, evaluation) => !(value instanceof Map) || value.size >= limit || evaluation.fail(message);
};

export const maxProperties: KeywordCompiler = (keyword) => {
  const limit = keyword.count();
  const message = limit === 1 ? t`Expected at most one property.` : t`Expected at most ${limit} properties.`;
  return (value, evaluation) => !(value instanceof Map) || value.size <= limit || evaluation.fail(message);
};

export const required: KeywordCompiler = (keyword) =>
  requireProperties(keyword, (name) => t`The property ${name} is missing.`);

function requireProperties(keyword: KeywordValue, message: (name: string) => Phrase): Check {
  const names = keyword.items().map((item) => item.string());
  return (value, evaluation) =>
    !(value instanceof Map) ||
    evaluation.every(
      names,
      (name) => value.has(name) || (evaluation.isCollecting && evaluation.fail(message(quote(name)))),
    );
}

const dependentRequiredCheck = (keyword: KeywordValue, trigger: string): Check =>
  requireProperties(
    keyword,
    (name) => t`The property ${name} is required when ${quote(trigger)} is present.`,
  );

function dependentSchemaCheck(keyword: KeywordValue): Check {
  const schema = keyword.compile();
  return (value, evaluation, evaluated) => evaluation.apply(schema, value, evaluated);
}

function dependent(compile: (keyword: KeywordValue, trigger: string) => Check): KeywordCompiler {
  return (keyword) => {
    const checks = keyword
      .members()
      .map(([trigger, member]) => ({ trigger, check: compile(member, trigger) }));
    return (value, evaluation, evaluated) =>
      !(value instanceof Map) ||
      evaluation.every(
        checks,
        ({ trigger, check }) => !value.has(trigger) || check(value, evaluation, evaluated),
      );
  };
}

export const dependentRequired = dependent(dependentRequiredCheck);
export const dependentSchemas = dependent(dependentSchemaCheck);
export const dependencies = dependent((keyword, trigger) =>
  Array.isArray(keyword.value) ? dependentRequiredCheck(keyword, trigger) : dependentSchemaCheck(keyword),
);

type MemberCheck = (member: Json, name: string, evaluation: Evaluation, evaluated: Evaluated) => boolean;

function memberCheck(keyword: KeywordValue): MemberCheck {
  const schema = keyword.compile();
  const isForbidden = keyword.value === false;
  return (member, name, evaluation, evaluated) => {
    evaluated?.add(name);
    return isForbidden
      ? evaluation.fail(t`This property is not allowed.`, name)
      : evaluation.descend(schema, member, name);
  };
}

function eachMember(check: MemberCheck): Check {
  return (value, evaluation, evaluated) => {
    if (!(value instanceof Map)) return true;
    evaluation.budget.spend(value.size / 4);
    // This is the validator's hottest loop. It avoids `evaluation.every`, which would allocate a pair per
    // member.
    let isValid = true;
    for (const [name, member] of value) {
      if (check(member, name, evaluation, evaluated)) continue;
      isValid = false;
      if (!evaluation.continuesAfterFailure) break;
    }
    return isValid;
  };
}

export const properties: KeywordCompiler = (keyword) => {
  const checks = new Map(keyword.members().map(([name, member]) => [name, memberCheck(member)]));
  return eachMember(
    (member, name, evaluation, evaluated) => checks.get(name)?.(member, name, evaluation, evaluated) ?? true,
  );
};

export const patternProperties: KeywordCompiler = (keyword) => {
  const checks = keyword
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

export const additionalProperties: KeywordCompiler = (keyword) => {
  const check = memberCheck(keyword);
  const names = new Set(
    keyword
      .sibling('properties')
      ?.members()
      .map(([name]) => name),
  );
  const patterns = keyword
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

export const unevaluatedProperties: KeywordCompiler = (keyword) => {
  const check = memberCheck(keyword);
  return eachMember(
    (member, name, evaluation, evaluated) =>
      evaluated?.has(name) || check(member, name, evaluation, evaluated),
  );
};

export const propertyNames: KeywordCompiler = (keyword) => {
  const schema = keyword.compile();
  return eachMember((_, name, evaluation) => {
    if (evaluation.passes(schema, name)) return true;
    if (!evaluation.isCollecting) return false;
    for (const { message } of toViolations(evaluation.collectIssues(schema, name))) {
      evaluation.fail(t`This property's name is not allowed. ${message}`, name);
    }
    return false;
  });
};
