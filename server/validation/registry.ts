import { parse } from '../../json/parse.ts';
import { childOf, isPointer, parsePointer } from '../../json/pointer.ts';
import type { Json } from '../../json/value.ts';
import { type Phrase, t } from '../../language/phrase.ts';
import {
  customDialect,
  defaultDialect,
  type Dialect,
  standardDialect,
  standardMetaschema,
} from './dialects.ts';
import { type SchemaNode, resolveUri, SchemaDocument } from './schema-document.ts';

/** All that validation needs: a schema's text, and the texts of the stored schemas that it refers to. */
export interface SchemaBundle {
  text: string;
  assertFormat: boolean;
  references: { uri: string; text: string }[];
}

/**
 * A reference to a stored schema. `referrer` names the bundled schema that holds the reference, and is
 * undefined for the main schema.
 */
export interface ExternalReference {
  uri: string;
  referrer: string | undefined;
}

/**
 * A bundled schema is normally named by its URI. When two schemas pin different versions of the same URI, the
 * version found second gets this name, which includes the referrer.
 */
export const qualifiedName = ({ uri, referrer = '' }: ExternalReference) => `${uri}#${referrer}`;

/**
 * Parser options for text that was already accepted. The nesting limit is enforced when a user submits the
 * text.
 */
export const anyDepth = { maxDepth: Infinity };

/**
 * Resolves references among the schemas of a bundle and the standard metaschemas. It never uses the network.
 */
export class SchemaRegistry {
  readonly main: SchemaDocument;
  readonly externalReferences: ExternalReference[] = [];
  /** Errors in the schemas themselves, found while loading or compiling them. */
  readonly problems: { document: SchemaDocument; pointer: string; message: Phrase }[] = [];
  /** The main schema's metaschema, if that is a stored schema and not a standard draft. */
  metaschema?: SchemaNode;
  private readonly texts: Map<string, string>;
  /** The loaded schemas by name. An entry is undefined while it loads, which breaks a cycle of metaschemas. */
  private readonly documents = new Map<string, SchemaDocument | undefined>();

  constructor({ text, references }: SchemaBundle) {
    this.texts = new Map(references.map(({ uri, text }) => [uri, text]));
    this.main = this.parseDocument(undefined, '', text);
  }

  /** Resolves a reference against the base URI of the node that holds it. */
  resolve({ resource }: SchemaNode, reference: string): SchemaNode | undefined {
    const { uri, fragment } = resolveUri(resource.uri, reference);
    const own = uri === resource.uri ? resource.anchors.get(fragment) : undefined;
    if (own && !fragment.startsWith('/')) return own;
    const root =
      resource.document.resources.get(uri) ?? this.load(uri, resource.document) ?? this.findEmbedded(uri);
    if (!root || fragment === '') return root;
    return (
      (fragment.startsWith('/') ? followPointer(root, fragment) : undefined) ??
      root.resource.anchors.get(fragment)
    );
  }

  private load(uri: string, referrer: SchemaDocument): SchemaNode | undefined {
    const reference = { uri, referrer: referrer.name };
    const name = this.texts.has(qualifiedName(reference)) ? qualifiedName(reference) : uri;
    if (!standardMetaschema(uri)) this.externalReferences.push(reference);
    if (!this.documents.has(name)) {
      const text = standardMetaschema(uri) ?? this.texts.get(name);
      if (text === undefined) return undefined;
      this.documents.set(name, undefined);
      this.documents.set(name, this.parseDocument(name, uri, text));
    }
    return this.documents.get(name)?.root;
  }

  /** Finds a subschema with the given `$id` in any schema that is already loaded. */
  private findEmbedded(uri: string): SchemaNode | undefined {
    return [this.main, ...this.documents.values()]
      .find((document) => document?.resources.has(uri))
      ?.resources.get(uri);
  }

  private parseDocument(name: string | undefined, address: string, text: string): SchemaDocument {
    return new SchemaDocument(name, address, parse(text, anyDepth), defaultDialect, (schema, at) =>
      this.dialectOf(schema, at),
    );
  }

  private dialectOf(
    schema: Json,
    { document, pointer }: { document: SchemaDocument; pointer: string },
  ): Dialect | undefined {
    const named = schema instanceof Map ? schema.get('$schema') : undefined;
    if (named === undefined) return undefined;
    const reportProblem = (message: Phrase) =>
      this.problems.push({ document, pointer: `${pointer}/$schema`, message });
    if (typeof named !== 'string') return void reportProblem(t`Expected a string.`);
    const standard = standardDialect(named);
    if (standard) return standard;

    const metaschema = this.load(resolveUri('', named).uri, document);
    if (!metaschema) {
      reportProblem(
        t`The dialect ${named} is unknown. Use draft 4, 6, 7, 2019-09 or 2020-12, or store its metaschema first.`,
      );
      return undefined;
    }
    if (document.name === undefined && pointer === '') this.metaschema = metaschema;
    const dialect = customDialect(metaschema.schema, metaschema.resource.dialect);
    for (const uri of dialect.unknown)
      reportProblem(t`The dialect ${named} requires the unknown vocabulary ${uri}.`);
    return dialect;
  }
}

/**
 * Evaluates a JSON Pointer (RFC 6901 §4). Tracks the nearest indexed node on the way, since an `$id` there
 * changes the target's base URI.
 */
function followPointer(root: SchemaNode, pointer: string): SchemaNode | undefined {
  if (!isPointer(pointer)) return undefined;
  const { document } = root.resource;
  let [nearest, value, path]: [SchemaNode, Json | undefined, string[]] = [root, root.schema, []];
  for (const token of parsePointer(pointer)) {
    value = childOf(value, token);
    const known = value instanceof Map ? document.nodes.get(value) : undefined;
    [nearest, path] = known ? [known, []] : [nearest, [...path, token]];
  }
  return value === undefined ? undefined : document.nodeAt(nearest, value, path);
}
