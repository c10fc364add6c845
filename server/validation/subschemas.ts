import { schemaMapKeywords } from '../../json/schema-keywords.ts';
import type { Json, JsonObject } from '../../json/value.ts';

/** Keywords whose value is a schema or an array of schemas. */
const subschemaKeywords = new Set([
  'additionalItems',
  'additionalProperties',
  'allOf',
  'anyOf',
  'contains',
  'contentSchema',
  'else',
  'if',
  'items',
  'not',
  'oneOf',
  'prefixItems',
  'propertyNames',
  'then',
  'unevaluatedItems',
  'unevaluatedProperties',
]);

/** Yields a schema's direct subschemas with their paths. Boolean schemas are skipped. */
export function* subschemas(schema: JsonObject): Generator<[JsonObject, (string | number)[]]> {
  for (const [keyword, value] of schema) {
    let members: Iterable<[string | number, Json]> = [];
    if (value instanceof Map && schemaMapKeywords.has(keyword)) members = value;
    else if (value instanceof Map && subschemaKeywords.has(keyword)) yield [value, [keyword]];
    else if (Array.isArray(value) && subschemaKeywords.has(keyword)) members = value.entries();
    for (const [key, member] of members) if (member instanceof Map) yield [member, [keyword, key]];
  }
}

/**
 * Maps a schema's direct subschemas, under the given keywords or all. Returns the same object if none
 * changes.
 */
export function mapSubschemas(
  schema: JsonObject,
  change: (subschema: Json) => Json,
  keywords: Iterable<string> = schema.keys(),
): JsonObject {
  const changeSchema = (value: Json) =>
    value instanceof Map || typeof value === 'boolean' ? change(value) : value;
  let result = schema;
  for (const keyword of keywords) {
    const value = schema.get(keyword);
    if (value === undefined) continue;
    let changed = value;
    if (schemaMapKeywords.has(keyword)) changed = mapMembers(value, changeSchema);
    else if (subschemaKeywords.has(keyword))
      changed = Array.isArray(value) ? mapMembers(value, changeSchema) : changeSchema(value);
    if (changed !== value) result = new Map(result).set(keyword, changed);
  }
  return result;
}

/** Maps the members of an array or an object. Returns the same value if none changes. */
export function mapMembers(value: Json, change: (member: Json) => Json): Json {
  if (Array.isArray(value)) {
    const items = value.map((item) => change(item));
    return items.every((item, index) => item === value[index]) ? value : items;
  }
  if (!(value instanceof Map)) return value;
  const members = Array.from(value, ([name, member]) => [name, change(member)] as const);
  return members.every(([name, member]) => member === value.get(name)) ? value : new Map(members);
}
