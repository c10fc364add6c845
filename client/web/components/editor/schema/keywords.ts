import { type Json, JsonNumber, type JsonObject } from '../../../../../json/value.ts';

export const jsonTypes = ['string', 'number', 'boolean', 'object', 'array', 'null'] as const;
export type JsonType = (typeof jsonTypes)[number];

export function typeOf(value: Json): JsonType {
  if (value === null) return 'null';
  if (value instanceof JsonNumber) return 'number';
  if (value instanceof Map) return 'object';
  if (Array.isArray(value)) return 'array';
  return typeof value === 'string' ? 'string' : 'boolean';
}

// Schemas are user input, so these accessors treat a keyword of the wrong type as absent.
export const asList = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);
export const asText = (value: Json | undefined) => (typeof value === 'string' ? value : undefined);
export const asMap = (value: Json | undefined): JsonObject =>
  value instanceof Map ? value : new Map<string, Json>();
const asNames = (value: Json | undefined) => asList(value).filter((name) => typeof name === 'string');

/** A keyword's value in the first of the schemas that has it. */
export const keywordValue = (subschemas: readonly JsonObject[], keyword: string) =>
  subschemas.find((subschema) => subschema.has(keyword))?.get(keyword);

export function keywordCount(subschemas: readonly JsonObject[], keyword: string): number | undefined {
  const count = keywordValue(subschemas, keyword);
  return count instanceof JsonNumber ? Number(count.text) : undefined;
}

export function declaredTypes(schema: JsonObject): JsonType[] | undefined {
  const type = schema.get('type');
  if (type === undefined) return undefined;
  const names = [type].flat().map((name) => (name === 'integer' ? 'number' : name));
  return [...new Set(names.flatMap((name) => jsonTypes.filter((known) => known === name)))];
}

/** The only values that `const` or `enum` allow. */
export function listedValues(schema: JsonObject): Json[] | undefined {
  const only = schema.get('const');
  if (only !== undefined) return [only];
  return schema.has('enum') ? asList(schema.get('enum')) : undefined;
}

export function matchesPattern(pattern: string, text: string): boolean {
  for (const flags of ['u', '']) {
    try {
      return new RegExp(pattern, flags).test(text);
    } catch {
      // Many real schemas hold patterns that are only valid without the Unicode flag.
    }
  }
  return false;
}

/** The schemas for a key from one schema's `properties` and `patternProperties`. */
function namedSchemas(schema: JsonObject, key: string): Json[] {
  const declared = asMap(schema.get('properties')).get(key);
  const patterned = [...asMap(schema.get('patternProperties'))].filter(([pattern]) =>
    matchesPattern(pattern, key),
  );
  return [...(declared === undefined ? [] : [declared]), ...patterned.map(([, member]) => member)];
}

/** The schemas that apply to an object's member with this key. */
export function memberSchemas(subschemas: readonly JsonObject[], key: string): Json[] {
  const found = subschemas.flatMap((subschema) => {
    const named = namedSchemas(subschema, key);
    const other = subschema.get('additionalProperties');
    return named.length > 0 || other === undefined ? named : [other];
  });
  const unevaluated = keywordValue(subschemas, 'unevaluatedProperties');
  return found.length > 0 || unevaluated === undefined ? found : [unevaluated];
}

/** The schemas that apply to an array's item at this index. */
export function itemSchemas(subschemas: readonly JsonObject[], index: number): Json[] {
  return subschemas.flatMap((subschema) => {
    const items = subschema.get('items');
    // Before 2020-12, a list in `items` did the work of `prefixItems`.
    const [prefix, rest] = Array.isArray(items)
      ? [items, subschema.get('additionalItems')]
      : [asList(subschema.get('prefixItems')), items];
    const schema = prefix[index] ?? rest;
    return schema === undefined ? [] : [schema];
  });
}

export const declaredKeys = (subschemas: readonly JsonObject[]) =>
  new Set(subschemas.flatMap((subschema) => [...asMap(subschema.get('properties')).keys()]));

export const requiredKeys = (subschemas: readonly JsonObject[]) =>
  new Set(subschemas.flatMap((subschema) => asNames(subschema.get('required'))));
