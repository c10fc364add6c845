import uris from 'fast-uri';
import { formatPointer } from '../../json/pointer.ts';
import type { Json, JsonObject } from '../../json/value.ts';
import type { Dialect } from './dialects.ts';
import type { CompiledSchema } from './evaluation.ts';
import { subschemas } from './subschemas.ts';

/** JSON Schema's term for a schema with its own base URI: a root schema, or a subschema with an `$id`. */
export interface SchemaResource {
  readonly uri: string;
  readonly document: SchemaDocument;
  readonly dialect: Dialect;
  readonly anchors: Map<string, SchemaNode>;
  /** `$recursiveAnchor` is kept as a dynamic anchor with the empty name. */
  readonly dynamicAnchors: Map<string, SchemaNode>;
}

/** A schema or subschema, with its location. */
export interface SchemaNode {
  readonly schema: Json;
  readonly resource: SchemaResource;
  /** A JSON Pointer from the root of the schema document. */
  readonly pointer: string;
  compiled?: CompiledSchema;
}

/**
 * Resolves a URI reference (RFC 3986 §5.2) and splits off its fragment. A relative base gives a relative URI.
 */
export function resolveUri(base: string, reference: string): { uri: string; fragment: string } {
  const [address = '', ...fragment] = reference.split('#');
  return {
    uri: address ? orAsWritten(address, () => uris.resolve(base, address)) : base,
    fragment: percentDecode(fragment.join('#')),
  };
}

const percentDecode = (text: string) => orAsWritten(text, () => decodeURIComponent(text));

/**
 * Falls back to the text as written, because published schemas contain invalid URIs and stray percent signs.
 */
function orAsWritten(written: string, read: () => string): string {
  try {
    return read();
  } catch {
    return written;
  }
}

type DialectOf = (schema: Json, node: { document: SchemaDocument; pointer: string }) => Dialect | undefined;

/**
 * One parsed schema text, with an index of its subschemas, `$id`s and anchors. Each text has its own index,
 * so two schemas with the same `$id` cannot collide.
 */
export class SchemaDocument {
  readonly root: SchemaNode;
  readonly resources = new Map<string, SchemaNode>();
  readonly nodes = new Map<JsonObject, SchemaNode>();

  constructor(
    /** The schema's name in the bundle's references. Undefined for the main schema and its files. */
    readonly name: string | undefined,
    address: string,
    schema: Json,
    fallback: Dialect,
    private readonly dialectOf: DialectOf,
  ) {
    const dialect = dialectOf(schema, { document: this, pointer: '' }) ?? fallback;
    this.root = this.index(schema, '', this.resource(address, dialect));
    this.resources.set(address, this.root).set(this.root.resource.uri, this.root);
  }

  /**
   * Returns the node for a value at `path` below `parent`. The value is indexed on demand, because a `$ref`
   * may point inside an unknown keyword.
   */
  nodeAt(parent: SchemaNode, schema: Json, path: readonly (string | number)[]): SchemaNode {
    const known = schema instanceof Map ? this.nodes.get(schema) : undefined;
    return known ?? this.index(schema, parent.pointer + formatPointer(path), parent.resource);
  }

  private resource(uri: string, dialect: Dialect): SchemaResource {
    return { uri, document: this, dialect, anchors: new Map(), dynamicAnchors: new Map() };
  }

  private index(schema: Json, pointer: string, outer: SchemaResource): SchemaNode {
    if (!(schema instanceof Map)) return { schema, pointer, resource: outer };
    const { uri, fragment } = resolveUri(outer.uri, identifier(schema, outer.dialect, pointer === ''));
    const isResource = uri !== outer.uri;
    const dialect = (isResource && this.dialectOf(schema, { document: this, pointer })) || outer.dialect;
    const resource = isResource ? this.resource(uri, dialect) : outer;
    const node = { schema, pointer, resource };
    this.nodes.set(schema, node);
    if (isResource && !this.resources.has(uri)) this.resources.set(uri, node);

    const dynamicAnchor = schema.get('$dynamicAnchor');
    for (const name of [fragment, schema.get('$anchor'), dynamicAnchor]) {
      if (name && typeof name === 'string' && !resource.anchors.has(name)) resource.anchors.set(name, node);
    }
    if (typeof dynamicAnchor === 'string') resource.dynamicAnchors.set(dynamicAnchor, node);
    if (schema.get('$recursiveAnchor') === true && (isResource || pointer === '')) {
      resource.dynamicAnchors.set('', node);
    }
    for (const [subschema, path] of subschemas(schema)) this.nodeAt(node, subschema, path);
    return node;
  }
}

function identifier(schema: JsonObject, { draft }: Dialect, isRoot: boolean): string {
  // Drafts up to 7 ignore keywords beside a `$ref`. The root is an exception: its identifier is honoured, as
  // `id` or `$id`, because that is what authors intend.
  if (draft <= 7 && schema.has('$ref') && !isRoot) return '';
  const [proper, other] = draft === 4 ? ['id', '$id'] : ['$id', 'id'];
  const id = schema.get(proper) ?? (isRoot ? schema.get(other) : undefined);
  return typeof id === 'string' ? id : '';
}
