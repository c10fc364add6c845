// Rewrites that let the parts of a schema be copied and changed without changing what its references mean.
import { valueAt } from '../../json/pointer.ts';
import { stringify } from '../../json/stringify.ts';
import type { Json, JsonObject } from '../../json/value.ts';
import type { Draft } from './dialects.ts';
import { Library } from './library.ts';
import { type Place, resolveUri } from './resources.ts';
import { mapMembers, mapSubschemas } from './subschemas.ts';

/** The same schema with no inner identifiers, where every local reference is a pointer from the top. */
export function flatten(schema: Json): { flat: Json; draft: Draft } {
  const library = new Library({ text: stringify(schema), assertFormat: false, references: [] });
  const { root, places } = library.main;

  const references = new Map<Place, string>();
  for (const [subschema, place] of places) {
    const reference = subschema.get('$ref');
    if (typeof reference !== 'string') continue;
    const target = library.resolve(place, reference);
    const { uri, fragment } = resolveUri(place.resource.uri, reference);
    if (target?.resource.source === library.main) references.set(place, asFragment(target.pointer));
    else if (place.resource !== root.resource) references.set(place, uri + asFragment(fragment));
  }

  const rewrite = (value: Json): Json => {
    const place = value instanceof Map ? places.get(value) : undefined;
    const result = mapMembers(value, rewrite);
    if (!place || !(result instanceof Map)) return result;
    const identifiers = place === root ? [] : ['$id', 'id', '$anchor'];
    const flat = new Map(
      [...result].filter(([name, member]) => !identifiers.includes(name) || typeof member !== 'string'),
    );
    const reference = references.get(place);
    return reference === undefined ? flat : flat.set('$ref', reference);
  };
  return { flat: rewrite(root.schema), draft: root.resource.dialect.draft };
}

const asFragment = (pointer: string) => `#${pointer.replace(/[%#\s"<>[\\\]^`{|}]/g, encodeURIComponent)}`;

/** The pointer that a flattened schema's `$ref` leads to, unless it leads to another schema. */
export function localTarget(schema: JsonObject): string | undefined {
  const reference = schema.get('$ref');
  return typeof reference === 'string' && /^#(\/|$)/.test(reference)
    ? resolveUri('', reference).fragment
    : undefined;
}

const identity = [
  '$schema',
  '$id',
  'id',
  '$anchor',
  '$dynamicAnchor',
  '$recursiveAnchor',
  '$defs',
  'definitions',
];

/** A copy that can stand elsewhere in the same schema. */
export function withoutIdentity(schema: Json): Json {
  return schema instanceof Map ? new Map([...schema].filter(([name]) => !identity.includes(name))) : schema;
}

/** Where a reference leads to a part that has changed, leads it to a new definition with that part as it was. */
export function unshare(changed: Json, original: Json, draft: Draft): Json {
  const section = draft <= 7 ? 'definitions' : '$defs';
  const existing = valueAt(original, `/${section}`);
  const names = new Map<string, string>();
  const added: JsonObject = new Map();

  const redirect = (schema: Json): Json => {
    if (!(schema instanceof Map)) return schema;
    const result = mapSubschemas(schema, redirect);
    const pointer = localTarget(schema);
    const before = pointer === undefined ? undefined : valueAt(original, pointer);
    if (pointer === undefined || before === undefined || before === valueAt(changed, pointer)) return result;
    let name = names.get(pointer);
    if (name === undefined) {
      name = `unmarked-${names.size + 1}`;
      while (existing instanceof Map && existing.has(name)) name += '_';
      names.set(pointer, name);
      added.set(name, redirect(withoutIdentity(before)));
    }
    return new Map(result).set('$ref', `#/${section}/${name}`);
  };

  const result = redirect(changed);
  if (added.size === 0 || !(result instanceof Map)) return result;
  const definitions = result.get(section);
  return new Map(result).set(
    section,
    new Map([...(definitions instanceof Map ? definitions : []), ...added]),
  );
}
