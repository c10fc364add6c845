import { t } from '../../../language/phrase.ts';
import type { Check, Evaluated } from '../evaluation.ts';
import { quote } from '../faults.ts';
import { fingerprint } from '../fingerprint.ts';
import type { Keyword, Site } from './site.ts';

export const minItems: Keyword = (site) => {
  const limit = site.count();
  const message = limit === 1 ? t`Expected at least one item.` : t`Expected at least ${limit} items.`;
  return (value, evaluation) => !Array.isArray(value) || value.length >= limit || evaluation.fail(message);
};

export const maxItems: Keyword = (site) => {
  const limit = site.count();
  const message = limit === 1 ? t`Expected at most one item.` : t`Expected at most ${limit} items.`;
  return (value, evaluation) => !Array.isArray(value) || value.length <= limit || evaluation.fail(message);
};

export const uniqueItems: Keyword = (site) => {
  if (!site.boolean()) return undefined;
  return (value, evaluation) => {
    if (!Array.isArray(value)) return true;
    const seen = new Set<string>();
    return evaluation.every(value.entries(), ([index, item]) => {
      const isNew = seen.size < seen.add(fingerprint(item, evaluation.budget)).size;
      return isNew || evaluation.fail(t`This item repeats an earlier one.`, index);
    });
  };
};

export const prefixItems: Keyword = (site) => {
  const rules = site.items().map((item) => item.rule());
  return (value, evaluation, evaluated) =>
    !Array.isArray(value) ||
    evaluation.every(rules.entries(), ([index, rule]) => {
      const item = value[index];
      evaluated?.add(index);
      return item === undefined || evaluation.descend(rule, item, index);
    });
};

export const items: Keyword = (site) => {
  if (!Array.isArray(site.value))
    return itemsAfter(site, site.draft === 2020 ? site.sibling('prefixItems') : undefined);
  if (site.draft < 2020) return prefixItems(site);
  return site.refuse(
    t`Draft 2020-12 calls a list of item schemas prefixItems. Rename it, or name an older draft in $schema.`,
  );
};

export const additionalItems: Keyword = (site) => {
  const tuple = site.sibling('items');
  return Array.isArray(tuple?.value) ? itemsAfter(site, tuple) : undefined;
};

export const unevaluatedItems: Keyword = (site) =>
  remainingItems(site, (index, evaluated) => !evaluated?.has(index));

function itemsAfter(site: Site, tuple: Site | undefined): Check {
  const start = Array.isArray(tuple?.value) ? tuple.value.length : 0;
  return remainingItems(site, (index) => index >= start);
}

function remainingItems(site: Site, remains: (index: number, evaluated: Evaluated) => boolean): Check {
  const rule = site.rule();
  const isClosed = site.value === false;
  return (value, evaluation, evaluated) =>
    !Array.isArray(value) ||
    evaluation.every(value.entries(), ([index, item]) => {
      if (!remains(index, evaluated)) return true;
      evaluated?.add(index);
      return isClosed
        ? evaluation.fail(t`No item is allowed here.`, index)
        : evaluation.descend(rule, item, index);
    });
}

export const contains: Keyword = (site) => {
  const rule = site.rule();
  const hasBounds =
    site.draft >= 2019 && (site.place.resource.dialect.vocabularies?.has('validation') ?? true);
  const bound = (keyword: string) => (hasBounds ? site.sibling(keyword)?.count() : undefined);
  const [min, max] = [bound('minContains') ?? 1, bound('maxContains') ?? Infinity];
  const marksEvaluated = site.draft === 2020;
  const wanted = quote(site.value);
  return (value, evaluation, evaluated) => {
    if (!Array.isArray(value)) return true;
    let count = 0;
    for (const [index, item] of value.entries()) {
      if (!evaluation.passes(rule, item)) continue;
      count++;
      if (marksEvaluated) evaluated?.add(index);
    }
    if (count > max) return evaluation.fail(t`Too many items match ${wanted}; the most allowed is ${max}.`);
    if (count >= min) return true;
    return evaluation.fail(
      min === 1
        ? t`Expected an item that matches ${wanted}.`
        : t`Expected at least ${min} items that match ${wanted}.`,
    );
  };
};
