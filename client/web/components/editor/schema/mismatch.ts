import { equal } from '../../../../../json/equal.ts';
import type { Json, JsonObject } from '../../../../../json/value.ts';
import {
  asList,
  asText,
  declaredTypes,
  itemSchemas,
  listedValues,
  matchesPattern,
  memberSchemas,
  requiredKeys,
  typeOf,
} from './keywords.ts';
import type { SchemaRegistry } from './registry.ts';

/**
 * The penalty for each kind of mismatch. A missing member costs little, since the user may be about to add
 * it.
 */
const cost = { type: 1000, constant: 100, member: 10, other: 1 };
/**
 * Scoring looks only this deep, and samples members and items, so that its cost does not grow with the value.
 */
const maxDepth = 3;
const sampledMembers = 40;
const sampledItems = 8;

/**
 * A heuristic score of how badly a value fits a schema, where 0 means no mismatch was found. It only chooses
 * which branch the form shows. Validation is the server's job.
 */
export function mismatchScore(registry: SchemaRegistry, schema: Json, value: Json, depth = maxDepth): number {
  const visiting = new Set<JsonObject>(); // The schemas being scored, to stop reference cycles.

  function score(subschema: Json | undefined): number {
    if (!(subschema instanceof Map)) return subschema === false ? cost.constant : 0;
    if (visiting.has(subschema)) return 0;
    if (declaredTypes(subschema)?.includes(typeOf(value)) === false) return cost.type;
    visiting.add(subschema);
    const unions = [subschema.get('oneOf'), subschema.get('anyOf')]
      .map(asList)
      .filter((union) => union.length > 0);
    const total = sum([
      ownMismatchScore(registry, subschema, value, depth),
      score(registry.follow(subschema)),
      ...asList(subschema.get('allOf')).map(score),
      ...unions.map((union) => Math.min(...union.map(score))),
      subschema.has('not') && score(subschema.get('not')) === 0 ? cost.other : 0,
    ]);
    visiting.delete(subschema);
    return total;
  }

  return score(schema);
}

/** The mismatch score from a schema's own keywords, ignoring `$ref`, `allOf`, `anyOf`, `oneOf` and `not`. */
export function ownMismatchScore(
  registry: SchemaRegistry,
  schema: JsonObject,
  value: Json,
  depth = maxDepth,
): number {
  if (listedValues(schema)?.some((listed) => equal(listed, value)) === false) return cost.constant;
  const pattern = asText(schema.get('pattern'));
  if (typeof value === 'string')
    return pattern === undefined || matchesPattern(pattern, value) ? 0 : cost.other;
  if (depth === 0) return 0;

  const inner = (schemas: Json[], child: Json) =>
    sum(schemas.map((each) => Math.min(cost.constant, mismatchScore(registry, each, child, depth - 1))));
  if (Array.isArray(value)) {
    return sum(value.slice(0, sampledItems).map((item, index) => inner(itemSchemas([schema], index), item)));
  }
  if (!(value instanceof Map)) return 0;

  let total = cost.member * [...requiredKeys([schema])].filter((key) => !value.has(key)).length;
  let remaining = sampledMembers;
  for (const [key, member] of value) {
    if (remaining-- === 0) break;
    total += inner(memberSchemas([schema], key), member);
  }
  return total;
}

export const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

/** The index of the smallest number; the first, if several tie. */
export const indexOfMin = (numbers: number[]) => numbers.indexOf(Math.min(...numbers));
