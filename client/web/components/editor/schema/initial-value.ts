import { equal } from '../../../../../json/equal.ts';
import { isContainer, type Json, JsonNumber, type JsonObject } from '../../../../../json/value.ts';
import { tryParse } from '../text/try-parse.ts';
import { declaredKeys, keywordValue, listedValues, memberSchemas, requiredKeys, typeOf } from './keywords.ts';
import type { SchemaRegistry } from './registry.ts';
import { shapeOf, type Variant } from './shape.ts';
import { flatten, isWritable } from './subschemas.ts';

/** How deep required members are filled in. A recursive schema may require itself. */
const maxDepth = 4;

/**
 * The initial value of a newly added field: the schema's default, or else a minimal value of the right type.
 */
export function initialValueFor(registry: SchemaRegistry, schemas: readonly Json[], depth = maxDepth): Json {
  const { common, variants } = shapeOf(registry, schemas, undefined);
  const defaultValue = keywordValue(common, 'default');
  if (
    defaultValue !== undefined &&
    defaultValue !== null &&
    variants.some(({ type }) => type === typeOf(defaultValue))
  )
    return defaultValue;
  const variant = variants.find(({ type }) => type !== 'null');
  return variant ? initialValueOf(registry, variant, depth) : null;
}

function initialValueOf(registry: SchemaRegistry, variant: Variant, depth: number): Json {
  const [choice] = variant.choices;
  if (variant.isClosed && choice) return choice.value;
  const minimum = keywordValue(variant.subschemas, 'minimum');
  switch (variant.type) {
    case 'string':
      return '';
    case 'number':
      return minimum instanceof JsonNumber && Number(minimum.text) > 0 ? minimum : new JsonNumber('0');
    case 'boolean':
      return false;
    case 'null':
      return null;
    case 'array':
      return [];
    case 'object':
      return withRequired(registry, variant, new Map(), depth);
  }
}

function withRequired(
  registry: SchemaRegistry,
  { subschemas }: Variant,
  members: JsonObject,
  depth: number,
): JsonObject {
  const added = [...requiredKeys(depth > 0 ? subschemas : [])]
    .filter((key) => !members.has(key) && isWritable(registry, memberSchemas(subschemas, key)))
    .map((key) => [key, initialValueFor(registry, memberSchemas(subschemas, key), depth - 1)] as const);
  return new Map([...members, ...added]);
}

/** A variant's discriminators: the members that have a single allowed value, such as `"kind": "circle"`. */
export function constantsOf(registry: SchemaRegistry, { own }: Variant): [string, Json][] {
  return [...declaredKeys(own)].flatMap<[string, Json]>((key) => {
    const [only] = flatten(registry, memberSchemas(own, key))
      .map(listedValues)
      .flatMap((values) => (values?.length === 1 ? values : []));
    return only === undefined ? [] : [[key, only]];
  });
}

/** Converts a value to another variant, keeping as much of it as fits. */
export function convert(registry: SchemaRegistry, value: Json, from: Variant | undefined, to: Variant): Json {
  if (value instanceof Map && to.type === 'object' && !to.isClosed) {
    const [had, has] = [declaredKeys(from?.subschemas ?? []), declaredKeys(to.subschemas)];
    const kept = [...value].filter(([key]) => has.has(key) || !had.has(key));
    return withRequired(registry, to, new Map([...kept, ...constantsOf(registry, to)]), maxDepth);
  }
  if (typeof value === 'string' && value !== '' && to.type === 'array') return [value];
  if (value instanceof JsonNumber && to.type === 'string' && !to.isClosed) return value.text;
  const carried = to.isClosed ? [] : [value, ...readingsOf(value)];
  return carried.find((each) => typeOf(each) === to.type) ?? initialValueOf(registry, to, maxDepth);
}

/** The values of other types that say the same: a list's only item, or the number that a text spells. */
function readingsOf(value: Json): Json[] {
  if (Array.isArray(value)) return value.length === 1 ? value : [];
  const number = typeof value === 'string' && tryParse(value);
  return number instanceof JsonNumber && number.text === value ? [number] : [];
}

/** What a value of the variant `from` holds that its replacement does not. Undefined if nothing is lost. */
export function lostPart(
  registry: SchemaRegistry,
  value: Json,
  from: Variant | undefined,
  replacement: Json,
): Json | undefined {
  if (value instanceof Map && replacement instanceof Map) {
    const constants = new Map(from ? constantsOf(registry, from) : []);
    const lost = [...value].filter(
      ([key, member]) => !equal(member, constants.get(key)) && !equal(member, replacement.get(key)),
    );
    return lost.length > 0 ? new Map(lost) : undefined;
  }
  const isEmpty = value === null || value === '' || (isContainer(value) && value.keys().next().done);
  const says = (one: Json, other: Json) => [one, ...readingsOf(one)].some((each) => equal(each, other));
  return isEmpty || says(value, replacement) || says(replacement, value) ? undefined : value;
}
