import { ANY } from '../../../json/pattern.ts';
import { childOf, parsePointer, valueAt } from '../../../json/pointer.ts';
import type { Json, JsonObject } from '../../../json/value.ts';
import { flatten, localTarget } from '../../validation/flatten.ts';

/** A field's level of measurement, as far as its schema shows it. Kappa is defined only for categories. */
export type Scale = 'categories' | 'measure' | 'unknown';

const combinators = ['allOf', 'anyOf', 'oneOf', 'then', 'else'];

/** The schemas, plus every subschema that applies to the same value through `$ref` or a combinator. */
function withBranches(root: Json, schemas: readonly (Json | undefined)[]): JsonObject[] {
  const found = new Set(schemas);
  for (const schema of found) {
    if (!(schema instanceof Map)) continue;
    const target = localTarget(schema);
    if (target !== undefined) found.add(valueAt(root, target));
    for (const branch of combinators.flatMap((keyword) => schema.get(keyword))) found.add(branch);
  }
  return [...found].filter((schema) => schema instanceof Map);
}

const memberOf = (schema: JsonObject, token: string) =>
  token === ANY
    ? schema.get('items')
    : (childOf(schema.get('properties'), token) ?? schema.get('additionalProperties'));

export function scalesIn(schema: Json): (field: string) => Scale {
  const { flat } = flatten(schema);
  return (field) => {
    const schemas = parsePointer(field).reduce(
      (parents, token) =>
        withBranches(
          flat,
          parents.map((parent) => memberOf(parent, token)),
        ),
      withBranches(flat, [flat]),
    );
    const types = schemas.flatMap((one) => one.get('type'));
    if (types.includes('boolean') || schemas.some((one) => one.has('enum') || one.has('const')))
      return 'categories';
    return types.includes('number') ? 'measure' : 'unknown';
  };
}
