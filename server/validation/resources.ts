import uris from 'fast-uri';
import { formatPointer } from '../../json/pointer.ts';
import type { Json, JsonObject } from '../../json/value.ts';
import type { Dialect } from './dialects.ts';
import type { Rule } from './evaluation.ts';
import { subschemas } from './subschemas.ts';

/** A schema with a base URI of its own: a whole text, or a part of one that has an `$id`. */
export interface Resource {
  readonly uri: string;
  readonly source: Source;
  readonly dialect: Dialect;
  readonly anchors: Map<string, Place>;
  /** `$recursiveAnchor` is kept as a dynamic anchor with the empty name. */
  readonly dynamicAnchors: Map<string, Place>;
}

/** A schema or subschema, and where it is. */
export interface Place {
  readonly schema: Json;
  readonly resource: Resource;
  /** From the top of its source. */
  readonly pointer: string;
  rule?: Rule;
}

/** RFC 3986 §5.2. The URI comes without its fragment, and stays relative when the base is. */
export function resolveUri(base: string, reference: string): { uri: string; fragment: string } {
  const [address = '', ...fragment] = reference.split('#');
  return {
    uri: address ? attempt(address, () => uris.resolve(base, address)) : base,
    fragment: decoded(fragment.join('#')),
  };
}

const decoded = (text: string) => attempt(text, () => decodeURIComponent(text));

/** Real schemas hold identifiers that are no URIs, and stray percent signs. They match as they are written. */
function attempt(written: string, read: () => string): string {
  try {
    return read();
  } catch {
    return written;
  }
}

type DialectOf = (schema: Json, place: { source: Source; pointer: string }) => Dialect | undefined;

/** One schema text, indexed. Identifiers are its own, so that no other text with the same `$id` can interfere. */
export class Source {
  readonly root: Place;
  readonly resources = new Map<string, Place>();
  readonly places = new Map<JsonObject, Place>();

  constructor(
    /** Its name among the references, or undefined for the schema that refers to them. */
    readonly name: string | undefined,
    address: string,
    schema: Json,
    fallback: Dialect,
    private readonly dialectOf: DialectOf,
  ) {
    const dialect = dialectOf(schema, { source: this, pointer: '' }) ?? fallback;
    this.root = this.index(schema, '', this.resource(address, dialect));
    this.resources.set(address, this.root).set(this.root.resource.uri, this.root);
  }

  /** The place of a value inside another. A `$ref` may lead where no keyword does, so it may be new. */
  within(parent: Place, schema: Json, path: readonly (string | number)[]): Place {
    const known = schema instanceof Map ? this.places.get(schema) : undefined;
    return known ?? this.index(schema, parent.pointer + formatPointer(path), parent.resource);
  }

  private resource(uri: string, dialect: Dialect): Resource {
    return { uri, source: this, dialect, anchors: new Map(), dynamicAnchors: new Map() };
  }

  private index(schema: Json, pointer: string, outer: Resource): Place {
    if (!(schema instanceof Map)) return { schema, pointer, resource: outer };
    const { uri, fragment } = resolveUri(outer.uri, identifier(schema, outer.dialect, pointer === ''));
    const isResource = uri !== outer.uri;
    const dialect = (isResource && this.dialectOf(schema, { source: this, pointer })) || outer.dialect;
    const resource = isResource ? this.resource(uri, dialect) : outer;
    const place = { schema, pointer, resource };
    this.places.set(schema, place);
    if (isResource && !this.resources.has(uri)) this.resources.set(uri, place);

    const dynamicAnchor = schema.get('$dynamicAnchor');
    for (const name of [fragment, schema.get('$anchor'), dynamicAnchor]) {
      if (name && typeof name === 'string' && !resource.anchors.has(name)) resource.anchors.set(name, place);
    }
    if (typeof dynamicAnchor === 'string') resource.dynamicAnchors.set(dynamicAnchor, place);
    if (schema.get('$recursiveAnchor') === true && (isResource || pointer === '')) {
      resource.dynamicAnchors.set('', place);
    }
    for (const [subschema, path] of subschemas(schema)) this.within(place, subschema, path);
    return place;
  }
}

function identifier(schema: JsonObject, { draft }: Dialect, isRoot: boolean): string {
  // Up to draft 7 a `$ref` hides its neighbours. At the top, people mean the identifier anyway, in either spelling.
  if (draft <= 7 && schema.has('$ref') && !isRoot) return '';
  const [proper, other] = draft === 4 ? ['id', '$id'] : ['$id', 'id'];
  const id = schema.get(proper) ?? (isRoot ? schema.get(other) : undefined);
  return typeof id === 'string' ? id : '';
}
