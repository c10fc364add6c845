import { t } from '../../../language/phrase.ts';
import { type SchemaNode, resolveUri } from '../schema-document.ts';
import type { KeywordCompiler, KeywordValue } from './keyword-value.ts';

function target(keyword: KeywordValue): SchemaNode {
  const reference = keyword.string();
  return (
    keyword.compiler.registry.resolve(keyword.node, reference) ??
    keyword.reject(
      reference.startsWith('#')
        ? t`The reference ${reference} leads to nothing in this schema.`
        : t`The reference ${reference} leads to nothing. Store the schema that it names first: references are never fetched.`,
    )
  );
}

export const reference: KeywordCompiler = (keyword) => {
  const schema = keyword.compileUnconditional(target(keyword));
  return (value, evaluation, evaluated) => evaluation.apply(schema, value, evaluated);
};

/**
 * `$dynamicRef` and `$recursiveRef` (2020-12 Core §8.2.3.2) act like `$ref`, unless the target is a dynamic
 * anchor. Then the outermost anchor of that name in the dynamic scope is used.
 */
export const dynamicReference: KeywordCompiler = (keyword) => {
  const initial = target(keyword);
  const { fragment } = resolveUri('', keyword.string());
  if (initial.resource.dynamicAnchors.get(fragment) !== initial) return reference(keyword);
  const fallback = keyword.compiler.enqueue(initial);
  return (value, evaluation, evaluated) =>
    evaluation.apply(evaluation.dynamicAnchor(fragment) ?? fallback, value, evaluated);
};
