import { type Json, JsonNumber, type JsonObject } from '../../json/value.ts';
import { formats } from './string-formats/index.ts';

const maxEnumValues = 20;
const maxEnumValueLength = 60;
/** An object with more names than this, most of which occur once, is taken for a map from names to values. */
const maxUnsharedNames = 30;

/** The formats to infer, each with a test that keeps out text which fits only by chance, as `note:x` fits `uri`. */
const inferredFormats: [name: string, isTypical?: RegExp][] = [
  ['date'],
  ['date-time'],
  ['time'],
  ['duration'],
  ['uuid'],
  ['ipv4'],
  ['ipv6', /\d/],
  ['email', /\.[a-z]{2,63}$/i],
  ['uri', /^[a-z][a-z\d+.-]*:\/\//i],
];

/**
 * Infers a schema that every sample meets. It allows members that no sample has. Values that lie more than
 * `maxDepth` levels down are left unchecked.
 */
export function inferSchema(samples: readonly Json[], maxDepth: number): JsonObject {
  return new Map([
    ['$schema', 'https://json-schema.org/draft/2020-12/schema'],
    ...schemaFor(samples, maxDepth),
  ]);
}

/** The schema for the values that the samples have at one place. */
function schemaFor(values: readonly Json[], depth: number): JsonObject {
  // Samples that are all null say nothing about what else may stand there.
  if (values.every((value) => value === null)) return new Map();
  const types = typesOf(values);
  const keywords: Record<string, Json | undefined> = {
    type: types.length === 1 ? types[0] : types,
    ...stringKeywords(values),
    ...(depth > 0 &&
      objectKeywords(
        values.filter((value) => value instanceof Map),
        depth - 1,
      )),
    ...(depth > 0 &&
      arrayKeywords(
        values.filter((value) => Array.isArray(value)),
        depth - 1,
      )),
  };
  return new Map(Object.entries(keywords).filter((entry): entry is [string, Json] => entry[1] !== undefined));
}

function typeOf(value: Json): string {
  // Whoever writes 1.0 expects 1.5 too.
  if (value instanceof JsonNumber) return /[.eE]/.test(value.text) ? 'number' : 'integer';
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}

function typesOf(values: readonly Json[]): string[] {
  const found = new Set(values.map(typeOf));
  if (found.has('number')) found.delete('integer');
  return ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'].filter((type) =>
    found.has(type),
  );
}

function stringKeywords(values: readonly Json[]) {
  const strings = values.filter((value) => typeof value === 'string');
  if (strings.length === 0) return {};
  const [format] =
    inferredFormats.find(([name, isTypical]) =>
      strings.every((text) => formats.get(name)?.test(text) && (isTypical?.test(text) ?? true)),
    ) ?? [];
  if (format) return { format };
  const nulls = values.filter((value) => value === null);
  const choices = strings.length + nulls.length === values.length ? recurringValues(strings) : undefined;
  return { enum: choices && [...choices, ...nulls.slice(0, 1)] };
}

/**
 * The distinct values, if they are few and clearly recur. The share of those that occur only once estimates how
 * often a further sample would bring a new one.
 */
function recurringValues(strings: readonly string[]): string[] | undefined {
  const counts = new Map<string, number>();
  for (const text of strings) {
    counts.set(text, (counts.get(text) ?? 0) + 1);
    if (counts.size > maxEnumValues || text === '' || text.length > maxEnumValueLength) return undefined;
  }
  const unrepeated = [...counts.values()].filter((count) => count === 1).length;
  const recur = counts.size > 1 && strings.length >= 3 * counts.size && unrepeated <= strings.length / 20;
  return recur ? [...counts.keys()].sort() : undefined;
}

function objectKeywords(objects: readonly JsonObject[], depth: number) {
  const members = new Map<string, Json[]>();
  for (const object of objects) {
    for (const [name, value] of object) {
      const values = members.get(name);
      if (values) values.push(value);
      else members.set(name, [value]);
    }
  }
  if (members.size === 0) return {};
  const required = [...members.keys()].filter((name) => members.get(name)?.length === objects.length);
  const unshared = [...members.values()].filter((values) => values.length === 1).length;
  if (required.length === 0 && unshared > maxUnsharedNames && unshared > members.size / 2)
    return { additionalProperties: schemaFor([...members.values()].flat(), depth) };
  return {
    properties: new Map(Array.from(members, ([name, values]) => [name, schemaFor(values, depth)])),
    required: required.length > 0 ? required : undefined,
  };
}

function arrayKeywords(arrays: readonly Json[][], depth: number) {
  const items = arrays.flat();
  return { items: items.length > 0 ? schemaFor(items, depth) : undefined };
}
