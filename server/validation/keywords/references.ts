import { t } from '../../../language/phrase.ts';
import { type Place, resolveUri } from '../resources.ts';
import type { Keyword, Site } from './site.ts';

function target(site: Site): Place {
  const reference = site.string();
  return (
    site.compiler.library.resolve(site.place, reference) ??
    site.refuse(
      reference.startsWith('#')
        ? t`The reference ${reference} leads to nothing in this schema.`
        : t`The reference ${reference} leads to nothing. Store the schema that it names first: references are never fetched.`,
    )
  );
}

export const reference: Keyword = (site) => {
  const rule = site.unconditionalRule(target(site));
  return (value, evaluation, evaluated) => evaluation.apply(rule, value, evaluated);
};

/** 2020-12 Core §8.2.3.2: a plain reference, unless it lands on a dynamic anchor. Then the outermost of that name wins. */
export const dynamicReference: Keyword = (site) => {
  const initial = target(site);
  const { fragment } = resolveUri('', site.string());
  if (initial.resource.dynamicAnchors.get(fragment) !== initial) return reference(site);
  const fallback = site.compiler.ruleFor(initial);
  return (value, evaluation, evaluated) =>
    evaluation.apply(evaluation.dynamicAnchor(fragment) ?? fallback, value, evaluated);
};
