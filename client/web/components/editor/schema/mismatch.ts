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
import type { Library } from './registry.ts';

/** A wrong type or constant tells branches apart better than a missing key, which the user may be about to add. */
const cost = { type: 1000, constant: 100, member: 10, other: 1 };
/** Enough to tell branches apart, and it keeps the work small whatever the size of the value. */
const levels = 3;
const sampledMembers = 40;
const sampledItems = 8;

/**
 * How badly a value fits a schema; 0 when nothing wrong was seen.
 * It only chooses which branch to draw. The server does the validating.
 */
export function misfit(library: Library, schema: Json, value: Json, depth = levels): number {
  const open = new Set<JsonObject>(); // References may loop without reaching into the value.

  function judge(part: Json | undefined): number {
    if (!(part instanceof Map)) return part === false ? cost.constant : 0;
    if (open.has(part)) return 0;
    if (declaredTypes(part)?.includes(typeOf(value)) === false) return cost.type;
    open.add(part);
    const unions = [part.get('oneOf'), part.get('anyOf')].map(asList).filter((union) => union.length > 0);
    const total = sum([
      ownMisfit(library, part, value, depth),
      judge(library.follow(part)),
      ...asList(part.get('allOf')).map(judge),
      ...unions.map((union) => Math.min(...union.map(judge))),
      part.has('not') && judge(part.get('not')) === 0 ? cost.other : 0,
    ]);
    open.delete(part);
    return total;
  }

  return judge(schema);
}

/** The misfit by one schema's own keywords, leaving out those that apply other schemas to the same value. */
export function ownMisfit(library: Library, schema: JsonObject, value: Json, depth = levels): number {
  if (listedValues(schema)?.some((listed) => equal(listed, value)) === false) return cost.constant;
  const pattern = asText(schema.get('pattern'));
  if (typeof value === 'string')
    return pattern === undefined || matchesPattern(pattern, value) ? 0 : cost.other;
  if (depth === 0) return 0;

  const inner = (schemas: Json[], child: Json) =>
    sum(schemas.map((each) => Math.min(cost.constant, misfit(library, each, child, depth - 1))));
  if (Array.isArray(value)) {
    return sum(value.slice(0, sampledItems).map((item, index) => inner(itemSchemas([schema], index), item)));
  }
  if (!(value instanceof Map)) return 0;

  let total = cost.member * [...requiredKeys([schema])].filter((key) => !value.has(key)).length;
  let left = sampledMembers;
  for (const [key, member] of value) {
    if (left-- === 0) break;
    total += inner(memberSchemas([schema], key), member);
  }
  return total;
}

export const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

/** The index of the smallest number; the first, if several tie. */
export const indexOfLeast = (numbers: number[]) => numbers.indexOf(Math.min(...numbers));
