import { equal } from '../../../../../json/equal.ts';
import type { Json } from '../../../../../json/value.ts';
import {
  asList,
  asText,
  declaredKeys,
  declaredTypes,
  firstOf,
  type JsonType,
  jsonTypes,
  listedValues,
  typeOf,
} from './keywords.ts';
import { type Library, referenceOf } from './registry.ts';
import { indexOfLeast, ownMisfit, sum } from './mismatch.ts';
import { alternatives, flatten, type Parts } from './subschemas.ts';

export interface Choice {
  value: Json;
  title?: string | undefined;
}

/** One way to draw a value: a single type, and a single branch where the schema has a union. */
export interface Variant {
  type: JsonType;
  parts: Parts;
  /** The parts that this variant adds to those that all variants share. */
  own: Parts;
  /** The values that the schema lists: all that are allowed if `isClosed`, else suggestions. */
  choices: Choice[];
  isClosed: boolean;
  /** A reference that leads nowhere, so that too little is known to draw the value. */
  unresolved?: string | undefined;
}

export interface Shape {
  common: Parts;
  variants: Variant[];
  /** Set when every allowed value can be listed, whatever its type. */
  choices?: Choice[];
}

const typeHints = [
  ['object', ['properties', 'additionalProperties', 'patternProperties', 'required']],
  ['array', ['items', 'prefixItems']],
] as const;

function typesOf(parts: Parts, listed: Json[] | undefined, value: Json | undefined): readonly JsonType[] {
  const [first, ...rest] = parts.map(declaredTypes).filter((types) => types !== undefined);
  const declared = first?.filter((type) => rest.every((types) => types.includes(type)));
  if (listed) return [...new Set(listed.map(typeOf))].filter((type) => declared?.includes(type) ?? true);
  if (declared) return declared;
  const hinted = typeHints
    .filter(([, keywords]) => keywords.some((keyword) => firstOf(parts, keyword) !== undefined))
    .map(([type]) => type);
  // A hint forbids nothing, so a value of another type is as good.
  return hinted.length > 0
    ? [...new Set([...hinted, ...(value === undefined ? [] : [typeOf(value)])])]
    : jsonTypes;
}

function variantsOf(library: Library, parts: Parts, own: Parts, value: Json | undefined): Variant[] {
  const [first, ...rest] = parts.map(listedValues).filter((values) => values !== undefined);
  const listed = first?.filter((one) => rest.every((values) => values.some((other) => equal(one, other))));
  const title = listed?.length === 1 ? asText(firstOf(own, 'title')) : undefined;
  const broken = parts.find((part) => referenceOf(part) !== undefined && library.follow(part) === undefined);
  const unresolved = broken && !listed && declaredKeys(parts).size === 0 ? referenceOf(broken) : undefined;

  const types = unresolved ? [value === undefined ? 'object' : typeOf(value)] : typesOf(parts, listed, value);
  return types.map((type) => {
    const values = (listed ?? asList(firstOf(parts, 'examples'))).filter((each) => typeOf(each) === type);
    const choices = values.map((each) => ({ value: each, title }));
    return { type, parts, own, choices, isClosed: listed !== undefined, unresolved };
  });
}

/** Branches of one plain type share a control, so that typing never swaps it for another. */
function mergeScalars(variants: Variant[], common: Parts): Variant[] {
  const merged: Variant[] = [];
  for (const variant of variants) {
    const isScalar = variant.type !== 'object' && variant.type !== 'array' && !variant.unresolved;
    const twin = isScalar && merged.find((other) => other.type === variant.type && !other.unresolved);
    if (!twin) {
      merged.push(variant);
      continue;
    }
    const choices = [...twin.choices, ...variant.choices];
    Object.assign(twin, { parts: common, own: [], choices, isClosed: twin.isClosed && variant.isClosed });
  }
  return merged;
}

function allChoices({ type, isClosed, choices, unresolved }: Variant): Choice[] | undefined {
  if (unresolved) return undefined;
  if (isClosed) return choices;
  if (type === 'boolean') return [{ value: true }, { value: false }];
  return type === 'null' ? [{ value: null }] : undefined;
}

/** What the schemas allow in one place, given the value that is there, if any. */
export function shapeOf(library: Library, schemas: readonly Json[], value: Json | undefined): Shape {
  const common = flatten(library, schemas, value);
  const all = alternatives(library, common, value).flatMap((parts) =>
    variantsOf(library, parts, parts.slice(common.length), value),
  );
  const variants = mergeScalars(all, common);
  const choices = variants.map(allChoices);
  const isListable = variants.length > 0 && choices.every((list) => list !== undefined);
  return isListable ? { common, variants, choices: choices.flat() } : { common, variants };
}

/** The index of the variant that suits the value best, or -1 if none has its type. */
export function bestVariant(library: Library, { variants }: Shape, value: Json): number {
  const suited = variants.filter(({ type }) => type === typeOf(value));
  const score = ({ own, parts, unresolved }: Variant) => {
    const known = declaredKeys(parts);
    const explained = value instanceof Map ? [...known].filter((key) => value.has(key)).length : 0;
    // Among branches that fit equally, the one that knows the most keys wins, and an unknown one loses.
    const doubt = unresolved ? 0.75 : 0.5 / (1 + explained);
    return sum(own.map((part) => ownMisfit(library, part, value))) + doubt;
  };
  const best = suited.length > 1 ? suited[indexOfLeast(suited.map(score))] : suited[0];
  return best ? variants.indexOf(best) : -1;
}
