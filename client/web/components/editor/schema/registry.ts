import { valueAt } from '../../../../../json/pointer.ts';
import { schemaMapKeywords } from '../../../../../json/schema-keywords.ts';
import type { Json, JsonObject } from '../../../../../json/value.ts';
import { asText } from './keywords.ts';

/** The base URI of a schema without an `$id`, so that its relative references still resolve. */
const fallbackBaseUri = 'schema:/';
const dataKeywords = new Set(['const', 'default', 'enum', 'examples']);

/**
 * A schema's reference, if it has one. Dynamic references are treated as static, which is right unless
 * another schema overrides the anchor.
 */
export const referenceOf = (schema: JsonObject) =>
  asText(schema.get('$ref') ?? schema.get('$dynamicRef') ?? schema.get('$recursiveRef'));

function locate(reference: string, base: string): { uri: string; fragment: string } | undefined {
  try {
    const { href, hash } = new URL(reference, base);
    return { uri: href.replace(/#.*/, ''), fragment: decodeURIComponent(hash.slice(1)) };
  } catch {
    return undefined;
  }
}

/** A schema and those it refers to, indexed so that references can be followed. */
export class SchemaRegistry {
  /** Whether any subschema is protected. If none is, the source view skips its check on each keystroke. */
  hasReadOnly = false;
  readonly #resources = new Map<string, Json>();
  readonly #targets = new WeakMap<JsonObject, { uri: string; fragment: string }>();
  readonly #referenced = new Set<string>();

  constructor(
    readonly root: Json,
    others: ReadonlyMap<string, Json> = new Map(),
  ) {
    for (const [name, schema] of [...others, ['', root] as const]) {
      const uri = locate(name, fallbackBaseUri)?.uri ?? name;
      this.#resources.set(uri, schema);
      this.#index(schema, uri);
    }
  }

  /** The referenced URIs that have not been loaded. They are relative if the schema has no `$id`. */
  get missing(): string[] {
    return [...this.#referenced]
      .filter((uri) => !this.#resources.has(uri))
      .map((uri) => (uri.startsWith(fallbackBaseUri) ? uri.slice(fallbackBaseUri.length) : uri));
  }

  /** Resolves a schema's `$ref`. Undefined if it has none, or the target is missing. */
  follow(schema: JsonObject): Json | undefined {
    const target = this.#targets.get(schema);
    if (!target) return undefined;
    const { uri, fragment } = target;
    if (fragment !== '' && !fragment.startsWith('/')) return this.#resources.get(`${uri}#${fragment}`);
    const resource = this.#resources.get(uri);
    const isPointer = !/~(?![01])/.test(fragment); // RFC 6901 §3
    return resource !== undefined && isPointer ? valueAt(resource, fragment) : undefined;
  }

  #index(schema: Json, outerBase: string): void {
    if (Array.isArray(schema)) for (const item of schema) this.#index(item, outerBase);
    if (!(schema instanceof Map)) return;

    const base = this.#identify(schema, outerBase);
    const reference = referenceOf(schema);
    const target = reference === undefined ? undefined : locate(reference, base);
    if (target) {
      this.#targets.set(schema, target);
      this.#referenced.add(target.uri);
    }
    this.hasReadOnly ||= schema.get('x-protected') === true;

    for (const [keyword, inner] of schema) {
      if (dataKeywords.has(keyword)) continue;
      this.#index(schemaMapKeywords.has(keyword) && inner instanceof Map ? [...inner.values()] : inner, base);
    }
  }

  /** Registers a schema under its `$id` and anchors, and returns its base URI. */
  #identify(schema: JsonObject, outerBase: string): string {
    const id = asText(schema.get('$id') ?? schema.get('id'));
    const own = id === undefined ? undefined : locate(id, outerBase);
    const base = own?.uri ?? outerBase;
    if (base !== outerBase) this.#resources.set(base, schema);
    for (const anchor of [
      own?.fragment,
      asText(schema.get('$anchor')),
      asText(schema.get('$dynamicAnchor')),
    ]) {
      if (anchor) this.#resources.set(`${base}#${anchor}`, schema);
    }
    return base;
  }
}
