import { t } from '../../../language/phrase.ts';
import type { Check, Evaluated } from '../evaluation.ts';
import { canonicalKey } from '../canonical-key.ts';
import { quote } from '../issues.ts';
import type { KeywordCompiler, KeywordValue } from './keyword-value.ts';

export const minItems: KeywordCompiler = (keyword) => {
  const limit = keyword.count();
  const message = limit === 1 ? t`Expected at least one item.` : t`Expected at least ${limit} items.`;
  return (value, evaluation) => !Array.isArray(value) || value.length >= limit || evaluation.fail(message);
};

export const maxItems: KeywordCompiler = (keyword) => {
  const limit = keyword.count();
  const message = limit === 1 ? t`Expected at most one item.` : t`Expected at most ${limit} items.`;
  return (value, evaluation) => !Array.isArray(value) || value.length <= limit || evaluation.fail(message);
};

export const uniqueItems: KeywordCompiler = (keyword) => {
  if (!keyword.boolean()) return undefined;
  return (value, evaluation) => {
    if (!Array.isArray(value)) return true;
    const seen = new Set<string>();
    return evaluation.every(value.entries(), ([index, item]) => {
      const isNew = seen.size < seen.add(canonicalKey(item, evaluation.budget)).size;
      return isNew || evaluation.fail(t`This item repeats an earlier one.`, index);
    });
  };
};

export const prefixItems: KeywordCompiler = (keyword) => {
  const schemas = keyword.items().map((item) => item.compile());
  return (value, evaluation, evaluated) =>
    !Array.isArray(value) ||
    evaluation.every(schemas.entries(), ([index, schema]) => {
      const item = value[index];
      evaluated?.add(index);
      return item === undefined || evaluation.descend(schema, item, index);
    });
};

export const items: KeywordCompiler = (keyword) => {
  if (!Array.isArray(keyword.value))
    return itemsAfter(keyword, keyword.draft === 2020 ? keyword.sibling('prefixItems') : undefined);
  if (keyword.draft < 2020) return prefixItems(keyword);
  return keyword.reject(
    t`Draft 2020-12 calls a list of item schemas prefixItems. Rename it, or name an older draft in $schema.`,
  );
};

export const additionalItems: KeywordCompiler = (keyword) => {
  const tuple = keyword.sibling('items');
  return Array.isArray(tuple?.value) ? itemsAfter(keyword, tuple) : undefined;
};

export const unevaluatedItems: KeywordCompiler = (keyword) =>
  remainingItems(keyword, (index, evaluated) => !evaluated?.has(index));

function itemsAfter(keyword: KeywordValue, tuple: KeywordValue | undefined): Check {
  const start = Array.isArray(tuple?.value) ? tuple.value.length : 0;
  return remainingItems(keyword, (index) => index >= start);
}

function remainingItems(
  keyword: KeywordValue,
  remains: (index: number, evaluated: Evaluated) => boolean,
): Check {
  const schema = keyword.compile();
  const isClosed = keyword.value === false;
  return (value, evaluation, evaluated) =>
    !Array.isArray(value) ||
    evaluation.every(value.entries(), ([index, item]) => {
      if (!remains(index, evaluated)) return true;
      evaluated?.add(index);
      return isClosed
        ? evaluation.fail(t`No item is allowed here.`, index)
        : evaluation.descend(schema, item, index);
    });
}

export const contains: KeywordCompiler = (keyword) => {
  const schema = keyword.compile();
  const hasBounds =
    keyword.draft >= 2019 && (keyword.node.resource.dialect.vocabularies?.has('validation') ?? true);
  const bound = (name: string) => (hasBounds ? keyword.sibling(name)?.count() : undefined);
  const [min, max] = [bound('minContains') ?? 1, bound('maxContains') ?? Infinity];
  const marksEvaluated = keyword.draft === 2020;
  const quotedSchema = quote(keyword.value);
  return (value, evaluation, evaluated) => {
    if (!Array.isArray(value)) return true;
    let count = 0;
    for (const [index, item] of value.entries()) {
      if (!evaluation.passes(schema, item)) continue;
      count++;
      if (marksEvaluated) evaluated?.add(index);
    }
    if (count > max)
      return evaluation.fail(t`Too many items match ${quotedSchema}; the most allowed is ${max}.`);
    if (count >= min) return true;
    return evaluation.fail(
      min === 1
        ? t`Expected an item that matches ${quotedSchema}.`
        : t`Expected at least ${min} items that match ${quotedSchema}.`,
    );
  };
};
