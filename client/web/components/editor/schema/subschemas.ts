import type { Json, JsonObject } from '../../../../../json/value.ts';
import { asList, asMap } from './keywords.ts';
import { indexOfMin, mismatchScore } from './mismatch.ts';
import type { SchemaRegistry } from './registry.ts';

/** Every schema that applies to one value, flattened, the outermost first. */
export type Subschemas = readonly JsonObject[];

/**
 * Keywords that affect which fields are shown. A union whose branches have none, such as a choice of
 * `required`, is not offered as variants.
 */
const structuralKeywords = [
  'type',
  'enum',
  'const',
  'properties',
  'patternProperties',
  'additionalProperties',
  'items',
  'prefixItems',
  '$ref',
  'allOf',
  'oneOf',
  'anyOf',
];
/** Nested unions multiply, so expansion stops at this many alternatives. */
const maxAlternatives = 400;

/**
 * Expands schemas into a flat list, appended to `known`. It follows `$ref` and `allOf` and, given a value,
 * `if` and `dependentSchemas`.
 */
export function flatten(
  registry: SchemaRegistry,
  schemas: readonly Json[],
  value?: Json,
  known: Subschemas = [],
): Subschemas {
  const subschemas = new Set(known);

  function add(schema: Json | undefined) {
    if (!(schema instanceof Map) || subschemas.has(schema)) return;
    subschemas.add(schema);
    add(registry.follow(schema));
    asList(schema.get('allOf')).forEach(add);
    if (value === undefined) return;

    const condition = schema.get('if');
    if (condition !== undefined)
      add(schema.get(mismatchScore(registry, condition, value) === 0 ? 'then' : 'else'));
    for (const [key, dependent] of asMap(schema.get('dependentSchemas') ?? schema.get('dependencies'))) {
      if (value instanceof Map && value.has(key)) add(dependent);
    }
  }

  schemas.forEach(add);
  return [...subschemas];
}

function unionsIn(subschemas: Subschemas): Json[][] {
  const isStructural = (branch: Json) =>
    branch instanceof Map && structuralKeywords.some((keyword) => branch.has(keyword));
  return subschemas
    .flatMap((subschema) => [asList(subschema.get('oneOf')), asList(subschema.get('anyOf'))])
    .filter((union) => union.some(isStructural))
    .map((union) => union.filter((branch) => branch !== false));
}

/**
 * Expands `oneOf` and `anyOf`, nested ones included, into one list of subschemas for each branch. Of several
 * sibling unions only the first is expanded. The others use the branch that best fits the value.
 */
export function alternatives(
  registry: SchemaRegistry,
  common: Subschemas,
  value: Json | undefined,
): Subschemas[] {
  const found: Subschemas[] = [];

  function bestBranch(union: Json[]): Json[] {
    if (value === undefined) return [];
    return [union[indexOfMin(union.map((branch) => mismatchScore(registry, branch, value)))] ?? true];
  }

  function branchOut(subschemas: Subschemas, from: number) {
    const [union, ...others] = unionsIn(subschemas.slice(from));
    if (!union || found.length >= maxAlternatives) {
      found.push(subschemas);
      return;
    }
    for (const branch of union) {
      branchOut(
        flatten(registry, [branch, ...others.flatMap(bestBranch)], value, subschemas),
        subschemas.length,
      );
    }
  }

  branchOut(common, 0);
  return found;
}

/** Every schema that could apply, whatever the value turns out to be. */
export function possibleSubschemas(registry: SchemaRegistry, schemas: readonly Json[]): Subschemas {
  let subschemas: Subschemas = [];
  while (schemas.length > 0) {
    const before = subschemas.length;
    subschemas = flatten(registry, schemas, undefined, subschemas);
    schemas = subschemas
      .slice(before)
      .flatMap((subschema) =>
        ['oneOf', 'anyOf', 'then', 'else'].flatMap((keyword) => subschema.get(keyword) ?? []),
      );
  }
  return subschemas;
}

export const isHidden = (subschemas: Subschemas) =>
  subschemas.some((subschema) => subschema.get('x-hidden') === true);

/** Whether a field rule protects the value. A schema's own `readOnly` does not, and such a value can be saved changed. */
export const isReadOnly = (subschemas: Subschemas) =>
  subschemas.some((subschema) => subschema.get('x-protected') === true);

/** Whether the user may add a value with these schemas: it is not forbidden, hidden or read-only. */
export function isWritable(registry: SchemaRegistry, schemas: readonly Json[]): boolean {
  const subschemas = flatten(registry, schemas);
  return !schemas.includes(false) && !isHidden(subschemas) && !isReadOnly(subschemas);
}
