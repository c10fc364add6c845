// Rewrites that let the parts of a schema be copied and changed without changing what its references mean.
import { valueAt } from '../../json/pointer.ts';
import { stringify } from '../../json/stringify.ts';
import type { Json, JsonObject } from '../../json/value.ts';
import type { Draft } from './dialects.ts';
import { SchemaRegistry } from './registry.ts';
import { type SchemaNode, resolveUri } from './schema-document.ts';
import { mapMembers, mapSubschemas } from './subschemas.ts';

/**
 * Returns an equivalent schema without nested `$id` or `$anchor`, in which every local `$ref` is a JSON
 * Pointer from the root.
 */
export function flatten(schema: Json): { flat: Json; draft: Draft } {
  const registry = new SchemaRegistry({ text: stringify(schema), assertFormat: false, references: [] });
  const { root, nodes } = registry.main;

  const references = new Map<SchemaNode, string>();
  for (const [subschema, node] of nodes) {
    const reference = subschema.get('$ref');
    if (typeof reference !== 'string') continue;
    const target = registry.resolve(node, reference);
    const { uri, fragment } = resolveUri(node.resource.uri, reference);
    if (target?.resource.document === registry.main) references.set(node, asFragment(target.pointer));
    else if (node.resource !== root.resource) references.set(node, uri + asFragment(fragment));
  }

  const rewrite = (value: Json): Json => {
    const node = value instanceof Map ? nodes.get(value) : undefined;
    const result = mapMembers(value, rewrite);
    if (!node || !(result instanceof Map)) return result;
    const identifiers = node === root ? [] : ['$id', 'id', '$anchor'];
    const flat = new Map(
      [...result].filter(([name, member]) => !identifiers.includes(name) || typeof member !== 'string'),
    );
    const reference = references.get(node);
    return reference === undefined ? flat : flat.set('$ref', reference);
  };
  return { flat: rewrite(root.schema), draft: root.resource.dialect.draft };
}

const asFragment = (pointer: string) => `#${pointer.replace(/[%#\s"<>[\\\]^`{|}]/g, encodeURIComponent)}`;

/** The JSON Pointer in a flattened schema's `$ref`. Undefined if there is no `$ref`, or if it is external. */
export function localTarget(schema: JsonObject): string | undefined {
  const reference = schema.get('$ref');
  return typeof reference === 'string' && /^#(\/|$)/.test(reference)
    ? resolveUri('', reference).fragment
    : undefined;
}

const identityKeywords = [
  '$schema',
  '$id',
  'id',
  '$anchor',
  '$dynamicAnchor',
  '$recursiveAnchor',
  '$defs',
  'definitions',
];

/**
 * Copies a subschema without its identifiers and definitions, so that the copy can be placed elsewhere in the
 * same schema.
 */
export function withoutIdentity(schema: Json): Json {
  return schema instanceof Map
    ? new Map([...schema].filter(([name]) => !identityKeywords.includes(name)))
    : schema;
}

/**
 * Keeps the meaning of references after a schema was edited. Each `$ref` whose target has changed is
 * redirected to a new definition that holds the original target.
 */
export function preserveReferenceTargets(changed: Json, original: Json, draft: Draft): Json {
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
