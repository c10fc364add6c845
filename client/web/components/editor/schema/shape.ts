import { equal } from '../../../../../json/equal.ts';
import type { Json } from '../../../../../json/value.ts';
import {
  asList,
  asText,
  declaredKeys,
  declaredTypes,
  keywordValue,
  type JsonType,
  jsonTypes,
  listedValues,
  typeOf,
} from './keywords.ts';
import { indexOfMin, ownMismatchScore, sum } from './mismatch.ts';
import { referenceOf, type SchemaRegistry } from './registry.ts';
import { alternatives, flatten, type Subschemas } from './subschemas.ts';

export interface Choice {
  value: Json;
  title?: string | undefined;
}

/** One form that a value may take: a single type and, if the schema has a union, a single branch. */
export interface Variant {
  type: JsonType;
  subschemas: Subschemas;
  /** The subschemas of this variant alone, without those common to all variants. */
  own: Subschemas;
  /** The values that the schema lists: all that are allowed if `isClosed`, else suggestions. */
  choices: Choice[];
  isClosed: boolean;
  /** A `$ref` that could not be resolved. The value is then edited as raw JSON. */
  unresolved?: string | undefined;
}

/** What a value's schemas allow, reduced to what the form needs in order to choose a control. */
export interface Shape {
  common: Subschemas;
  variants: Variant[];
  /** Set when every allowed value can be listed, whatever its type. */
  choices?: Choice[];
}

const typeHints = [
  ['object', ['properties', 'additionalProperties', 'patternProperties', 'required']],
  ['array', ['items', 'prefixItems']],
] as const;

function typesOf(
  subschemas: Subschemas,
  listed: Json[] | undefined,
  value: Json | undefined,
): readonly JsonType[] {
  const [first, ...rest] = subschemas.map(declaredTypes).filter((types) => types !== undefined);
  const declared = first?.filter((type) => rest.every((types) => types.includes(type)));
  if (listed) return [...new Set(listed.map(typeOf))].filter((type) => declared?.includes(type) ?? true);
  if (declared) return declared;
  const hinted = typeHints
    .filter(([, keywords]) => keywords.some((keyword) => keywordValue(subschemas, keyword) !== undefined))
    .map(([type]) => type);
  // Keywords such as `properties` suggest a type without requiring it, so the value's actual type is allowed
  // too.
  return hinted.length > 0
    ? [...new Set([...hinted, ...(value === undefined ? [] : [typeOf(value)])])]
    : jsonTypes;
}

function variantsOf(
  registry: SchemaRegistry,
  subschemas: Subschemas,
  own: Subschemas,
  value: Json | undefined,
): Variant[] {
  const [first, ...rest] = subschemas.map(listedValues).filter((values) => values !== undefined);
  const listed = first?.filter((one) => rest.every((values) => values.some((other) => equal(one, other))));
  const title = listed?.length === 1 ? asText(keywordValue(own, 'title')) : undefined;
  const broken = subschemas.find(
    (subschema) => referenceOf(subschema) !== undefined && registry.follow(subschema) === undefined,
  );
  const unresolved =
    broken && !listed && declaredKeys(subschemas).size === 0 ? referenceOf(broken) : undefined;

  const types = unresolved
    ? [value === undefined ? 'object' : typeOf(value)]
    : typesOf(subschemas, listed, value);
  return types.map((type) => {
    const values = (listed ?? asList(keywordValue(subschemas, 'examples'))).filter(
      (each) => typeOf(each) === type,
    );
    const choices = values.map((each) => ({ value: each, title }));
    return { type, subschemas, own, choices, isClosed: listed !== undefined, unresolved };
  });
}

/** Merges the variants of each scalar type into one, so that typing never switches the control. */
function mergeScalars(variants: Variant[], common: Subschemas): Variant[] {
  const merged: Variant[] = [];
  for (const variant of variants) {
    const isScalar = variant.type !== 'object' && variant.type !== 'array' && !variant.unresolved;
    const sameType = isScalar && merged.find((other) => other.type === variant.type && !other.unresolved);
    if (!sameType) {
      merged.push(variant);
      continue;
    }
    const choices = [...sameType.choices, ...variant.choices];
    Object.assign(sameType, {
      subschemas: common,
      own: [],
      choices,
      isClosed: sameType.isClosed && variant.isClosed,
    });
  }
  return merged;
}

function allChoices({ type, isClosed, choices, unresolved }: Variant): Choice[] | undefined {
  if (unresolved) return undefined;
  if (isClosed) return choices;
  if (type === 'boolean') return [{ value: true }, { value: false }];
  return type === 'null' ? [{ value: null }] : undefined;
}

/** Computes the shape of one field from its schemas and its current value, if it has one. */
export function shapeOf(registry: SchemaRegistry, schemas: readonly Json[], value: Json | undefined): Shape {
  const common = flatten(registry, schemas, value);
  const all = alternatives(registry, common, value).flatMap((subschemas) =>
    variantsOf(registry, subschemas, subschemas.slice(common.length), value),
  );
  const variants = mergeScalars(all, common);
  const choices = variants.map(allChoices);
  const isListable = variants.length > 0 && choices.every((list) => list !== undefined);
  return isListable ? { common, variants, choices: choices.flat() } : { common, variants };
}

/** The index of the variant that suits the value best, or -1 if none has its type. */
export function bestVariant(registry: SchemaRegistry, { variants }: Shape, value: Json): number {
  const suited = variants.filter(({ type }) => type === typeOf(value));
  const score = ({ own, subschemas, unresolved }: Variant) => {
    const known = declaredKeys(subschemas);
    const knownKeyCount = value instanceof Map ? [...known].filter((key) => value.has(key)).length : 0;
    // Break ties in favour of the branch that declares most of the value's keys. An unresolved branch comes
    // last.
    const tieBreak = unresolved ? 0.75 : 0.5 / (1 + knownKeyCount);
    return sum(own.map((subschema) => ownMismatchScore(registry, subschema, value))) + tieBreak;
  };
  const best = suited.length > 1 ? suited[indexOfMin(suited.map(score))] : suited[0];
  return best ? variants.indexOf(best) : -1;
}
