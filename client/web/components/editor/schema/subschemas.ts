import type { Json, JsonObject } from '../../../../../json/value.ts';
import { asList, asMap } from './keywords.ts';
import type { Library } from './registry.ts';
import { indexOfLeast, misfit } from './mismatch.ts';

/** Every schema that applies to one value, flattened, the outermost first. */
export type Parts = readonly JsonObject[];

/** Keywords that change what is drawn. A union without them, such as a choice of `required`, offers no choice. */
const drawing = [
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
/** Unions within unions multiply, so past this many alternatives the inner ones are not opened. */
const mostAlternatives = 400;

/** Adds schemas to `known`, with all that `$ref`, `allOf` and the conditions that the value meets bring in. */
export function flatten(library: Library, schemas: readonly Json[], value?: Json, known: Parts = []): Parts {
  const parts = new Set(known);

  function add(schema: Json | undefined) {
    if (!(schema instanceof Map) || parts.has(schema)) return;
    parts.add(schema);
    add(library.follow(schema));
    asList(schema.get('allOf')).forEach(add);
    if (value === undefined) return;

    const condition = schema.get('if');
    if (condition !== undefined) add(schema.get(misfit(library, condition, value) === 0 ? 'then' : 'else'));
    for (const [key, dependent] of asMap(schema.get('dependentSchemas') ?? schema.get('dependencies'))) {
      if (value instanceof Map && value.has(key)) add(dependent);
    }
  }

  schemas.forEach(add);
  return [...parts];
}

function unionsIn(parts: Parts): Json[][] {
  const draws = (branch: Json) => branch instanceof Map && drawing.some((keyword) => branch.has(keyword));
  return parts
    .flatMap((part) => [asList(part.get('oneOf')), asList(part.get('anyOf'))])
    .filter((union) => union.some(draws))
    .map((union) => union.filter((branch) => branch !== false));
}

/**
 * One list of parts for each branch of `oneOf` or `anyOf`, nested ones included.
 * Where several unions apply side by side, the first is the user's choice and the rest follow the value.
 */
export function alternatives(library: Library, common: Parts, value: Json | undefined): Parts[] {
  const found: Parts[] = [];

  function bestBranch(union: Json[]): Json[] {
    if (value === undefined) return [];
    return [union[indexOfLeast(union.map((branch) => misfit(library, branch, value)))] ?? true];
  }

  function branchOut(parts: Parts, from: number) {
    const [union, ...others] = unionsIn(parts.slice(from));
    if (!union || found.length >= mostAlternatives) {
      found.push(parts);
      return;
    }
    for (const branch of union) {
      branchOut(flatten(library, [branch, ...others.flatMap(bestBranch)], value, parts), parts.length);
    }
  }

  branchOut(common, 0);
  return found;
}

/** Every schema that could apply, whatever the value turns out to be. */
export function possibleParts(library: Library, schemas: readonly Json[]): Parts {
  let parts: Parts = [];
  while (schemas.length > 0) {
    const before = parts.length;
    parts = flatten(library, schemas, undefined, parts);
    schemas = parts
      .slice(before)
      .flatMap((part) => ['oneOf', 'anyOf', 'then', 'else'].flatMap((keyword) => part.get(keyword) ?? []));
  }
  return parts;
}

export const isHidden = (parts: Parts) => parts.some((part) => part.get('x-hidden') === true);
export const isReadOnly = (parts: Parts) => parts.some((part) => part.get('readOnly') === true);

/** Whether the user may be offered a value for these schemas. */
export function isWritable(library: Library, schemas: readonly Json[]): boolean {
  const parts = flatten(library, schemas);
  return !schemas.includes(false) && !isHidden(parts) && !isReadOnly(parts);
}
