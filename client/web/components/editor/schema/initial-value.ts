import { type Json, JsonNumber, type JsonObject } from '../../../../../json/value.ts';
import { declaredKeys, firstOf, listedValues, memberSchemas, requiredKeys, typeOf } from './keywords.ts';
import type { Library } from './registry.ts';
import { flatten, isWritable } from './subschemas.ts';
import { shapeOf, type Variant } from './shape.ts';

/** A recursive schema may require itself. */
const deepest = 4;

/** The value that something starts with when the user adds it: its default, or the least its schema asks for. */
export function blankFor(library: Library, schemas: readonly Json[], depth = deepest): Json {
  const { common, variants } = shapeOf(library, schemas, undefined);
  const preset = firstOf(common, 'default');
  if (preset !== undefined && preset !== null && variants.some(({ type }) => type === typeOf(preset)))
    return preset;
  const variant = variants.find(({ type }) => type !== 'null');
  return variant ? blankOf(library, variant, depth) : null;
}

function blankOf(library: Library, variant: Variant, depth: number): Json {
  const [choice] = variant.choices;
  if (variant.isClosed && choice) return choice.value;
  const minimum = firstOf(variant.parts, 'minimum');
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
      return withRequired(library, variant, new Map(), depth);
  }
}

function withRequired(library: Library, { parts }: Variant, members: JsonObject, depth: number): JsonObject {
  const added = [...requiredKeys(depth > 0 ? parts : [])]
    .filter((key) => !members.has(key) && isWritable(library, memberSchemas(parts, key)))
    .map((key) => [key, blankFor(library, memberSchemas(parts, key), depth - 1)] as const);
  return new Map([...members, ...added]);
}

/** The members that mark a variant out, such as `"kind": "circle"`. */
export function constantsOf(library: Library, { own }: Variant): [string, Json][] {
  return [...declaredKeys(own)].flatMap<[string, Json]>((key) => {
    const [only] = flatten(library, memberSchemas(own, key))
      .map(listedValues)
      .flatMap((values) => (values?.length === 1 ? values : []));
    return only === undefined ? [] : [[key, only]];
  });
}

/** Carries what it can of a value over to another variant. */
export function convert(library: Library, value: Json, from: Variant | undefined, to: Variant): Json {
  if (value instanceof Map && to.type === 'object' && !to.isClosed) {
    const [had, has] = [declaredKeys(from?.parts ?? []), declaredKeys(to.parts)];
    const kept = [...value].filter(([key]) => has.has(key) || !had.has(key));
    return withRequired(library, to, new Map([...kept, ...constantsOf(library, to)]), deepest);
  }
  if (typeof value === 'string' && value !== '' && to.type === 'array') return [value];
  if (value instanceof JsonNumber && to.type === 'string' && !to.isClosed) return value.text;
  return blankOf(library, to, deepest);
}
