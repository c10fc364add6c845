import { parse } from '../../json/parse.ts';
import { childOf, isPointer, parsePointer } from '../../json/pointer.ts';
import { SchemaFiles } from '../../json/schema-files.ts';
import type { Json, JsonObject } from '../../json/value.ts';
import { type Phrase, t } from '../../language/phrase.ts';
import {
  customDialect,
  defaultDialect,
  type Dialect,
  standardDialect,
  standardMetaschema,
} from './dialects.ts';
import { type SchemaNode, resolveUri, SchemaDocument } from './schema-document.ts';

/** The files that came with a schema. */
export interface BundledFiles {
  mainPath: string;
  /** A JSON object of every file by its path, the main one included. */
  text: string;
}

export interface BundledSchema {
  text: string;
  files?: BundledFiles;
}

/** All that validation needs: a schema's text, and the texts of the stored schemas that it refers to. */
export interface SchemaBundle extends BundledSchema {
  assertFormat: boolean;
  references: (BundledSchema & { uri: string })[];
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

/** A schema's files, and those of them that have been loaded, by path. */
interface FileGroup {
  files: SchemaFiles;
  loaded: Map<string, SchemaDocument>;
}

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
  /** The references that lead to no schema at all, as they are written. */
  readonly missing = new Set<string>();
  private readonly bundled: Map<string, BundledSchema>;
  /** For each loaded schema that is one of several files, its path and the others. */
  private readonly places = new Map<SchemaDocument, FileGroup & { path: string }>();
  /** The loaded schemas by name. An entry is undefined while it loads, which breaks a cycle of metaschemas. */
  private readonly documents = new Map<string, SchemaDocument | undefined>();

  private readonly isLoadingMain: boolean = true;

  constructor(bundle: SchemaBundle) {
    this.bundled = new Map(bundle.references.map((schema) => [schema.uri, schema]));
    this.main = this.parseDocument(undefined, '', bundle);
    this.isLoadingMain = false;
  }

  /** The main schema and those of its files that references have led to so far. It grows while it is iterated. */
  ownDocuments(): Iterable<SchemaDocument> {
    return this.places.get(this.main)?.loaded.values() ?? [this.main];
  }

  pathOf(document: SchemaDocument): string | undefined {
    return this.places.get(document)?.path;
  }

  /** Resolves a reference against the base URI of the node that holds it. */
  resolve(node: SchemaNode, reference: string): SchemaNode | undefined {
    const { resource } = node;
    const { uri, fragment } = resolveUri(resource.uri, reference);
    const own = uri === resource.uri ? resource.anchors.get(fragment) : undefined;
    if (own && !fragment.startsWith('/')) return own;
    const address = reference.replace(/#.*/s, '');
    const root =
      this.loadFile(node, address) ??
      resource.document.resources.get(uri) ??
      this.load(uri, resource.document) ??
      this.findEmbedded(uri);
    if (!root) this.missing.add(address);
    if (!root || fragment === '') return root;
    return (
      (fragment.startsWith('/') ? followPointer(root, fragment) : undefined) ??
      root.resource.anchors.get(fragment)
    );
  }

  /** Follows a reference to another of the files that came with a schema. */
  private loadFile({ schema, resource: { document } }: SchemaNode, address: string): SchemaNode | undefined {
    const place = address === '' ? undefined : this.places.get(document);
    const reference = place?.files.referenceAt(place.path, schema, address);
    const target = reference && place?.files.resolve(place.path, reference);
    if (!place || !target) return undefined;
    // The files share their schema's name, and so its pins to stored schemas.
    const file = place.loaded.get(target.path) ?? this.indexFile(document.name, '', place, target.path);
    return (target.schema instanceof Map && file.nodes.get(target.schema)) || file.root;
  }

  private load(uri: string, referrer: SchemaDocument): SchemaNode | undefined {
    const reference = { uri, referrer: referrer.name };
    const name = this.bundled.has(qualifiedName(reference)) ? qualifiedName(reference) : uri;
    if (!standardMetaschema(uri)) this.externalReferences.push(reference);
    if (!this.documents.has(name)) {
      const text = standardMetaschema(uri);
      const schema = text === undefined ? this.bundled.get(name) : { text };
      if (!schema) return undefined;
      this.documents.set(name, undefined);
      this.documents.set(name, this.parseDocument(name, uri, schema));
    }
    return this.documents.get(name)?.root;
  }

  /** Finds a subschema with the given `$id` in any schema that is already loaded. */
  private findEmbedded(uri: string): SchemaNode | undefined {
    return [this.main, ...this.documents.values()]
      .find((document) => document?.resources.has(uri))
      ?.resources.get(uri);
  }

  private parseDocument(
    name: string | undefined,
    address: string,
    { text, files }: BundledSchema,
  ): SchemaDocument {
    if (!files) return this.index(name, address, parse(text, anyDepth));
    const schemas = parse(files.text, anyDepth) as JsonObject;
    const group = {
      files: new SchemaFiles(files.mainPath, schemas),
      loaded: new Map<string, SchemaDocument>(),
    };
    return this.indexFile(name, address, group, files.mainPath);
  }

  private indexFile(
    name: string | undefined,
    address: string,
    { files, loaded }: FileGroup,
    path: string,
  ): SchemaDocument {
    // A file that names no draft is taken to be in that of the main schema.
    const dialect = loaded.get(files.mainPath)?.root.resource.dialect;
    const document = this.index(name, address, files.schemaAt(path) ?? null, dialect);
    loaded.set(path, document);
    this.places.set(document, { files, loaded, path });
    return document;
  }

  private index(
    name: string | undefined,
    address: string,
    root: Json,
    dialect = defaultDialect,
  ): SchemaDocument {
    return new SchemaDocument(name, address, root, dialect, (schema, at) => this.dialectOf(schema, at));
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
    if (this.isLoadingMain && document.name === undefined && pointer === '') this.metaschema = metaschema;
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
