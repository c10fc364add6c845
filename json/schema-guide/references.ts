import { isPointer, valueAt } from '../pointer.ts';
import { schemaMapKeywords } from '../schema-keywords.ts';
import type { Json, JsonObject } from '../value.ts';

/** What a subschema inherits from the schemas around it. */
interface Scope {
  uri: string;
  /** The URI under which the whole document was supplied. */
  foundAt: string;
  /** Up to draft 7, the keywords beside a `$ref` are ignored. */
  isOldDraft: boolean;
}

/** Stands in for the URI of a schema that has none, so that relative references can be resolved. */
const DEFAULT_URI = 'schema:/';
const DATA_KEYWORDS = new Set(['const', 'default', 'enum', 'examples']);

/** Finds what the references of a schema, and of the documents that it refers to, point at. */
export class References {
  private readonly byUri = new Map<string, Json>();
  private readonly scopes = new Map<JsonObject, Scope>();

  constructor(
    root: Json,
    private readonly documents: ReadonlyMap<string, Json>,
    uri = DEFAULT_URI,
  ) {
    const rootUri = resolveUri(uri, DEFAULT_URI) ?? DEFAULT_URI;
    for (const [name, document] of documents) this.add(document, resolveUri(name, rootUri) ?? name);
    this.add(root, rootUri);
  }

  ignoresSiblings(schema: JsonObject): boolean {
    return schema.has('$ref') && (this.scopes.get(schema)?.isOldDraft ?? false);
  }

  /** The schemas that a schema refers to. A dynamic reference is read as a plain one. */
  targetsOf(schema: JsonObject): Json[] {
    return ['$ref', '$dynamicRef', '$recursiveRef'].flatMap((keyword) => {
      const reference = schema.get(keyword);
      const target = typeof reference === 'string' ? this.find(reference, schema) : undefined;
      return target === undefined ? [] : [target];
    });
  }

  private find(reference: string, from: JsonObject): Json | undefined {
    const [address = '', fragment = ''] = reference.split('#');
    const scope = this.scopes.get(from);
    // A schema whose `$id` names its published address still refers to its neighbours where it was found.
    const candidates = [scope?.uri, scope?.foundAt].map((base) => resolveUri(address, base ?? DEFAULT_URI));
    const uri = candidates.find((each) => each !== undefined && this.byUri.has(each)) ?? address;
    const document = this.byUri.get(uri) ?? this.documents.get(address);
    const place = decodeFragment(fragment);
    if (!isPointer(place)) return this.byUri.get(`${uri}#${place}`);
    return document === undefined ? undefined : valueAt(document, place);
  }

  private add(document: Json, uri: string): void {
    this.byUri.set(uri, document);
    this.index(document, { uri, foundAt: uri, isOldDraft: false });
  }

  private index(schema: Json, outer: Scope): void {
    if (Array.isArray(schema)) for (const each of schema) this.index(each, outer);
    if (!(schema instanceof Map)) return;
    const text = (keyword: string) => {
      const value = schema.get(keyword);
      return typeof value === 'string' ? value : undefined;
    };
    const isOldDraft = text('$schema')?.includes('/draft-0') ?? outer.isOldDraft;
    const [address, fragment] = (text('$id') ?? (isOldDraft ? text('id') : undefined))?.split('#') ?? [];
    const scope = { ...outer, isOldDraft, uri: resolveUri(address ?? '', outer.uri) ?? outer.uri };
    this.scopes.set(schema, scope);
    if (address) this.byUri.set(scope.uri, schema);
    for (const anchor of [fragment, text('$anchor'), text('$dynamicAnchor')])
      if (anchor) this.byUri.set(`${scope.uri}#${anchor}`, schema);

    for (const [keyword, value] of schema) {
      if (DATA_KEYWORDS.has(keyword)) continue;
      this.index(schemaMapKeywords.has(keyword) && value instanceof Map ? [...value.values()] : value, scope);
    }
  }
}

function resolveUri(address: string, base: string): string | undefined {
  if (address === '') return base;
  return URL.canParse(address, base) ? new URL(address, base).href.replace(/#$/, '') : undefined;
}

function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
