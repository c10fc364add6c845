import type { Json, JsonObject } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { declaredKeys, keywordValue, itemSchemas, memberSchemas, requiredKeys } from '../schema/keywords.ts';
import type { SchemaRegistry } from '../schema/registry.ts';
import { flatten, isHidden, isWritable, type Subschemas } from '../schema/subschemas.ts';
import type { NodeProps } from './context.ts';
import type { Matches } from './filter.ts';

/**
 * An object with at most this many declared properties gets a row for each, set or not. With more, the unset
 * ones go in the "Add field" menu.
 */
const maxListed = 10;

/**
 * The rows of an object or array. `describe` is called only for the rows on screen, since there may be
 * thousands.
 */
export interface Layout {
  tokens: string[];
  /** Declared members that have no row, and may be added. */
  addableKeys: string[];
  describe: (token: string) => Pick<NodeProps, 'value' | 'schemas' | 'name' | 'nodeKind'>;
  isShown: (token: string) => boolean;
}

interface Container {
  value: Json[] | JsonObject;
  subschemas: Subschemas;
  readOnly: boolean;
}

export function computeLayout(registry: SchemaRegistry, { value, subschemas, readOnly }: Container): Layout {
  const layout = Array.isArray(value)
    ? itemRows(value, subschemas)
    : memberRows(registry, value, subschemas, readOnly);
  return { ...layout, isShown: isShownIn(registry, value, subschemas) };
}

/** Tells which entries of an object or array are not hidden. */
export const isShownIn =
  (registry: SchemaRegistry, value: Json | undefined, subschemas: Subschemas) => (token: string) => {
    const schemas = Array.isArray(value)
      ? itemSchemas(subschemas, Number(token))
      : memberSchemas(subschemas, token);
    return !isHidden(flatten(registry, schemas));
  };

/** The rows that a filter leaves of a layout, and one for each member that it finds removed. */
export function filterRows(
  { tokens }: Layout,
  value: Container['value'],
  matches: Matches | undefined,
): string[] {
  if (!matches) return tokens;
  // An error of the object itself may be about a member that it lacks.
  const isLacking = (token: string) => matches.kind === 'row' && value instanceof Map && !value.has(token);
  const removed = [...matches.children].flatMap(([token, { kind }]) => (kind === 'removed' ? token : []));
  return [
    ...new Set([...tokens.filter((token) => matches.children.has(token) || isLacking(token)), ...removed]),
  ];
}

function itemRows(items: Json[], subschemas: Subschemas): Omit<Layout, 'isShown'> {
  return {
    tokens: items.map((_, index) => String(index)),
    addableKeys: [],
    describe(token) {
      const index = Number(token);
      const nodeKind = index === items.length - 1 ? 'last item' : 'item';
      return {
        value: items[index],
        schemas: itemSchemas(subschemas, index),
        name: tr(t`Item ${index + 1}`),
        nodeKind,
      };
    },
  };
}

/**
 * An object's rows. Declared properties follow the schema's order, so that setting one does not move its row.
 * The order in the text is not affected.
 */
function memberRows(
  registry: SchemaRegistry,
  members: JsonObject,
  subschemas: Subschemas,
  readOnly: boolean,
): Omit<Layout, 'isShown'> {
  const required = requiredKeys(subschemas);
  const declared = new Set([...declaredKeys(subschemas), ...required]);
  const unset = readOnly
    ? []
    : [...declared].filter(
        (key) => !members.has(key) && isWritable(registry, memberSchemas(subschemas, key)),
      );
  const isDeprecated = (key: string) =>
    keywordValue(flatten(registry, memberSchemas(subschemas, key)), 'deprecated') === true;
  const listed = new Set(
    unset.filter((key) => required.has(key) || (declared.size <= maxListed && !isDeprecated(key))),
  );

  function nodeKindOf(key: string, schemas: Json[]): NodeProps['nodeKind'] {
    if (declared.has(key)) return required.has(key) ? 'required' : 'optional';
    const isUnknown =
      schemas.includes(false) || (declared.size > 0 && !schemas.some((schema) => schema instanceof Map));
    return isUnknown ? 'unknown' : 'entry';
  }

  return {
    tokens: [
      ...[...declared].filter((key) => members.has(key) || listed.has(key)),
      ...[...members.keys()].filter((key) => !declared.has(key)),
    ],
    addableKeys: unset.filter((key) => !listed.has(key)),
    describe(key) {
      const schemas = memberSchemas(subschemas, key);
      const nodeKind = nodeKindOf(key, schemas);
      // Drop `false` schemas, so that a forbidden member still gets a field and can be read, renamed or
      // removed.
      return {
        value: members.get(key),
        schemas: schemas.filter((schema) => schema !== false),
        name: key,
        nodeKind,
      };
    },
  };
}
