import type { Json, JsonObject } from '../../../../../json/value.ts';
import { t, tr } from '../../../language.ts';
import { declaredKeys, firstOf, itemSchemas, memberSchemas, requiredKeys } from '../schema/keywords.ts';
import type { Library } from '../schema/registry.ts';
import { flatten, isHidden, isWritable, type Parts } from '../schema/subschemas.ts';
import type { Place } from './context.ts';

/** Up to this many declared members all get a row, set or not. With more, the unset ones wait in a menu. */
const mostListed = 10;

/** Which rows a container has. Each is described on demand, since there may be thousands. */
export interface Layout {
  tokens: string[];
  /** Declared members that have no row, and may be added. */
  spare: string[];
  describe: (token: string) => Pick<Place, 'value' | 'schemas' | 'name' | 'standing'>;
  isShown: (token: string) => boolean;
}

interface Container {
  value: Json[] | JsonObject;
  parts: Parts;
  readOnly: boolean;
}

export function layOut(library: Library, { value, parts, readOnly }: Container): Layout {
  const layout = Array.isArray(value) ? itemRows(value, parts) : memberRows(library, value, parts, readOnly);
  return { ...layout, isShown: (token) => !isHidden(flatten(library, layout.describe(token).schemas)) };
}

function itemRows(items: Json[], parts: Parts): Omit<Layout, 'isShown'> {
  return {
    tokens: items.map((_, index) => String(index)),
    spare: [],
    describe(token) {
      const index = Number(token);
      const standing = index === items.length - 1 ? 'last item' : 'item';
      return {
        value: items[index],
        schemas: itemSchemas(parts, index),
        name: tr(t`Item ${index + 1}`),
        standing,
      };
    },
  };
}

/** Declared members come in the schema's order, so that setting one does not move it. The text keeps its own. */
function memberRows(
  library: Library,
  members: JsonObject,
  parts: Parts,
  readOnly: boolean,
): Omit<Layout, 'isShown'> {
  const required = requiredKeys(parts);
  const declared = new Set([...declaredKeys(parts), ...required]);
  const unset = readOnly
    ? []
    : [...declared].filter((key) => !members.has(key) && isWritable(library, memberSchemas(parts, key)));
  const isDeprecated = (key: string) =>
    firstOf(flatten(library, memberSchemas(parts, key)), 'deprecated') === true;
  const listed = new Set(
    unset.filter((key) => required.has(key) || (declared.size <= mostListed && !isDeprecated(key))),
  );

  function standingOf(key: string, schemas: Json[]): Place['standing'] {
    if (declared.has(key)) return required.has(key) ? 'required' : 'optional';
    const isForeign =
      schemas.includes(false) || (declared.size > 0 && !schemas.some((schema) => schema instanceof Map));
    return isForeign ? 'unknown' : 'entry';
  }

  return {
    tokens: [
      ...[...declared].filter((key) => members.has(key) || listed.has(key)),
      ...[...members.keys()].filter((key) => !declared.has(key)),
    ],
    spare: unset.filter((key) => !listed.has(key)),
    describe(key) {
      const schemas = memberSchemas(parts, key);
      const standing = standingOf(key, schemas);
      // A forbidden member is drawn as what it is, so that it can be read, renamed or removed.
      return {
        value: members.get(key),
        schemas: schemas.filter((schema) => schema !== false),
        name: key,
        standing,
      };
    },
  };
}
