import type { Dialect, Draft } from '../dialects.ts';
import * as arrays from './arrays.ts';
import type { KeywordCompiler } from './keyword-value.ts';
import * as logic from './logic.ts';
import * as numbers from './numbers.ts';
import * as objects from './objects.ts';
import * as references from './references.ts';
import * as strings from './strings.ts';
import * as values from './values.ts';

/**
 * Every keyword that validates, in the order of checking: cheap keywords first, and `unevaluated*` last,
 * since it depends on the others. Keywords added in drafts 6 and 7 also apply in draft 4, because published
 * draft 4 schemas rely on them.
 */
const table: [name: string, compile: KeywordCompiler, vocabulary: string, since?: Draft, until?: Draft][] = [
  ['type', values.type, 'validation'],
  ['const', values.constant, 'validation'],
  ['enum', values.enumeration, 'validation'],
  ['minimum', numbers.minimum, 'validation'],
  ['maximum', numbers.maximum, 'validation'],
  ['exclusiveMinimum', numbers.exclusiveMinimum, 'validation'],
  ['exclusiveMaximum', numbers.exclusiveMaximum, 'validation'],
  ['multipleOf', numbers.multipleOf, 'validation'],
  ['minLength', strings.minLength, 'validation'],
  ['maxLength', strings.maxLength, 'validation'],
  ['pattern', strings.pattern, 'validation'],
  ['format', strings.format, 'format'],
  ['minItems', arrays.minItems, 'validation'],
  ['maxItems', arrays.maxItems, 'validation'],
  ['minProperties', objects.minProperties, 'validation'],
  ['maxProperties', objects.maxProperties, 'validation'],
  ['required', objects.required, 'validation'],
  ['dependentRequired', objects.dependentRequired, 'validation', 2019],
  ['properties', objects.properties, 'applicator'],
  ['patternProperties', objects.patternProperties, 'applicator'],
  ['additionalProperties', objects.additionalProperties, 'applicator'],
  ['propertyNames', objects.propertyNames, 'applicator'],
  // Draft 2019-09 split `dependencies` in two, but schemas of later drafts still use it.
  ['dependencies', objects.dependencies, 'applicator'],
  ['dependentSchemas', objects.dependentSchemas, 'applicator', 2019],
  ['prefixItems', arrays.prefixItems, 'applicator', 2020],
  ['items', arrays.items, 'applicator'],
  ['additionalItems', arrays.additionalItems, 'applicator', 4, 2019],
  ['contains', arrays.contains, 'applicator'],
  ['uniqueItems', arrays.uniqueItems, 'validation'],
  ['$ref', references.reference, 'core'],
  ['$recursiveRef', references.dynamicReference, 'core', 2019, 2019],
  ['$dynamicRef', references.dynamicReference, 'core', 2020],
  ['allOf', logic.allOf, 'applicator'],
  ['anyOf', logic.anyOf, 'applicator'],
  ['oneOf', logic.oneOf, 'applicator'],
  ['not', logic.not, 'applicator'],
  ['if', logic.conditional, 'applicator'],
  ['unevaluatedItems', arrays.unevaluatedItems, 'unevaluated', 2019],
  ['unevaluatedProperties', objects.unevaluatedProperties, 'unevaluated', 2019],
];

export const keywordNames: ReadonlySet<string> = new Set(table.map(([name]) => name));

const byDialect = new WeakMap<Dialect, typeof table>();

/** The keywords that apply in a dialect, memoised. */
export function keywordsOf(dialect: Dialect): typeof table {
  const keywords =
    byDialect.get(dialect) ??
    table.filter(
      ([, , vocabulary, since = 4, until = 2020]) =>
        since <= dialect.draft && dialect.draft <= until && (dialect.vocabularies?.has(vocabulary) ?? true),
    );
  byDialect.set(dialect, keywords);
  return keywords;
}
