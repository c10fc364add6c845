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

// A schema is users' JSON too, so a keyword of the wrong type reads as absent.
export const asList = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);
export const asText = (value: Json | undefined) => (typeof value === 'string' ? value : undefined);
export const asMap = (value: Json | undefined): JsonObject =>
  value instanceof Map ? value : new Map<string, Json>();
const asNames = (value: Json | undefined) => asList(value).filter((name) => typeof name === 'string');

/** A keyword's value in the first of the schemas that has it. */
export const firstOf = (parts: readonly JsonObject[], keyword: string) =>
  parts.find((part) => part.has(keyword))?.get(keyword);

export function countOf(parts: readonly JsonObject[], keyword: string): number | undefined {
  const count = firstOf(parts, keyword);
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

/** What one schema says about an object's member by name or by pattern. */
function namedSchemas(schema: JsonObject, key: string): Json[] {
  const declared = asMap(schema.get('properties')).get(key);
  const patterned = [...asMap(schema.get('patternProperties'))].filter(([pattern]) =>
    matchesPattern(pattern, key),
  );
  return [...(declared === undefined ? [] : [declared]), ...patterned.map(([, member]) => member)];
}

export function memberSchemas(parts: readonly JsonObject[], key: string): Json[] {
  const found = parts.flatMap((part) => {
    const named = namedSchemas(part, key);
    const other = part.get('additionalProperties');
    return named.length > 0 || other === undefined ? named : [other];
  });
  const unevaluated = firstOf(parts, 'unevaluatedProperties');
  return found.length > 0 || unevaluated === undefined ? found : [unevaluated];
}

export function itemSchemas(parts: readonly JsonObject[], index: number): Json[] {
  return parts.flatMap((part) => {
    const items = part.get('items');
    // Before 2020-12, a list in `items` did the work of `prefixItems`.
    const [prefix, rest] = Array.isArray(items)
      ? [items, part.get('additionalItems')]
      : [asList(part.get('prefixItems')), items];
    const schema = prefix[index] ?? rest;
    return schema === undefined ? [] : [schema];
  });
}

export const declaredKeys = (parts: readonly JsonObject[]) =>
  new Set(parts.flatMap((part) => [...asMap(part.get('properties')).keys()]));

export const requiredKeys = (parts: readonly JsonObject[]) =>
  new Set(parts.flatMap((part) => asNames(part.get('required'))));
