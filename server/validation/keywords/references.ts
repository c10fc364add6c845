import { t } from '../../../language/phrase.ts';
import { type SchemaNode, resolveUri } from '../schema-document.ts';
import type { KeywordCompiler, KeywordValue } from './keyword-value.ts';

function target(keyword: KeywordValue): SchemaNode {
  const reference = keyword.string();
  const { registry } = keyword.compiler;
  const node = registry.resolve(keyword.node, reference);
  if (node) return node;
  if (reference.startsWith('#'))
    keyword.reject(t`The reference ${reference} leads to nothing in this schema.`);
  return keyword.reject(
    registry.missing.has(reference.replace(/#.*/s, ''))
      ? t`The reference ${reference} leads to nothing. Send the file that it names along, or store that schema first: references are never fetched.`
      : t`The reference ${reference} leads to nothing in the schema that it names.`,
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
