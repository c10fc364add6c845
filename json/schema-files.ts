// A schema in several files. The command line gathers files by these rules, and the server resolves references by them.
import { schemaMapKeywords } from './schema-keywords.ts';
import type { Json, JsonObject } from './value.ts';

/** A reference that leads out of its own file. */
export interface FileReference {
  /** The subschema that holds the reference. */
  holder: JsonObject;
  /** The reference as it is written, without its fragment. */
  written: string;
  /** What it names, after the `$id`s around it. It is relative if none of those is absolute. */
  uri: string;
  /** The reference as a path from its file's folder, if it can be one. */
  relativePath?: string;
}

/** Where a reference leads: to a file's root, or to a subschema with an `$id` of its own. */
export interface FileTarget {
  path: string;
  schema: Json;
  /** Another file that has the same `$id`, where only the `$id` chose this one. */
  rival?: string;
}

/** Stands in for the base URI of a schema without an `$id`. */
const noBase = 'schema:/';
const referenceKeywords = ['$ref', '$dynamicRef', '$recursiveRef'];
const dataKeywords = new Set(['const', 'default', 'enum', 'examples']);

const isRelative = (reference: string) => !/^(?:[a-z][a-z\d+.-]*:|\/)/i.test(reference);
const withoutFragment = (reference: string) => reference.replace(/#.*/s, '');
const withoutBase = (uri: string) => (uri.startsWith(noBase) ? uri.slice(noBase.length) : uri);

const resolve = (reference: string, base: string) =>
  URL.canParse(reference, base) ? new URL(reference, base).href : reference;

function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Writes a path with forward slashes, and with `..` only at its start. */
export function normalisePath(path: string): string {
  const segments: string[] = [];
  for (const segment of path.normalize().split(/[/\\]/)) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

const pathBeside = (file: string, relativePath: string) =>
  normalisePath(file.slice(0, file.lastIndexOf('/') + 1) + relativePath);

interface Outline {
  /** The root, and the subschemas with an `$id`, by URI. */
  resources: Map<string, Json>;
  references: FileReference[];
}

/** Lists a schema's identifiers, and its references to other files. `address` is the URI by which it was reached. */
export function outlineOf(root: Json, address = ''): Outline {
  const resources = new Map<string, Json>();
  const references: FileReference[] = [];
  const dialect = root instanceof Map ? root.get('$schema') : undefined;
  const isDraft4 = typeof dialect === 'string' && /draft.0?4/.test(dialect);

  const visit = (schema: Json, outerBase: string, isEmbedded: boolean): void => {
    if (Array.isArray(schema)) for (const item of schema) visit(item, outerBase, isEmbedded);
    if (!(schema instanceof Map)) return;
    const id = schema.get('$id') ?? (isDraft4 || schema === root ? schema.get('id') : undefined);
    const own = typeof id === 'string' && withoutFragment(id);
    const base = own ? resolve(own, outerBase) : outerBase;
    if (own) resources.set(withoutBase(base), schema);
    isEmbedded ||= schema !== root && base !== outerBase;

    for (const [keyword, value] of schema) {
      const written =
        referenceKeywords.includes(keyword) && typeof value === 'string' && withoutFragment(value);
      if (written) {
        const uri = withoutBase(resolve(written, base));
        const path = isEmbedded ? uri : written;
        references.push({
          holder: schema,
          written,
          uri,
          relativePath: isRelative(path) ? percentDecode(path) : undefined,
        });
      } else if (!dataKeywords.has(keyword)) {
        visit(
          schemaMapKeywords.has(keyword) && value instanceof Map ? [...value.values()] : value,
          base,
          isEmbedded,
        );
      }
    }
  };
  visit(root, resolve(address, noBase), false);
  // The published metaschemas are always at hand.
  const leavesFile = ({ uri }: FileReference) =>
    !resources.has(uri) && !/^https?:\/\/json-schema\.org\//.test(uri);
  return { resources, references: references.filter(leavesFile) };
}

/** A main schema and the files beside it, by their normalised paths. */
export class SchemaFiles {
  readonly #files = new Map<string, Outline & { schema: Json }>();

  constructor(
    readonly mainPath: string,
    files: Iterable<[string, Json]>,
  ) {
    for (const [path, schema] of files) this.add(path, schema);
  }

  add(path: string, schema: Json): void {
    this.#files.set(path, { schema, ...outlineOf(schema) });
  }

  schemaAt(path: string): Json | undefined {
    return this.#files.get(path)?.schema;
  }

  hasIdentifier(uri: string): boolean {
    return this.#identifiedBy(uri) !== undefined;
  }

  referencesIn(path: string): FileReference[] {
    return this.#files.get(path)?.references ?? [];
  }

  referenceAt(path: string, holder: Json, written: string): FileReference | undefined {
    return this.referencesIn(path).find((each) => each.holder === holder && each.written === written);
  }

  /**
   * The paths at which a reference expects its file: beside the file that holds it, and where its URI lies as seen
   * from the main schema's `$id`.
   */
  expectedPaths(from: string, { relativePath, uri }: FileReference): { written?: string; implied?: string } {
    const main = this.#files.get(this.mainPath);
    const [mainUri = ''] = [...(main?.resources ?? [])].find(([, schema]) => schema === main?.schema) ?? [];
    const folder = mainUri.slice(0, mainUri.lastIndexOf('/') + 1);
    const isBelowMain = relativePath === undefined && folder !== '' && uri.startsWith(folder);
    return {
      written: relativePath === undefined ? undefined : pathBeside(from, relativePath),
      implied: isBelowMain ? pathBeside(this.mainPath, percentDecode(uri.slice(folder.length))) : undefined,
    };
  }

  /** Finds a reference's target by the path that is written, else by `$id`, else by the path that its URI implies. */
  resolve(from: string, reference: FileReference): FileTarget | undefined {
    const { written, implied } = this.expectedPaths(from, reference);
    return this.#at(written) ?? this.#identifiedBy(reference.uri) ?? this.#at(implied);
  }

  #at(path: string | undefined): FileTarget | undefined {
    const schema = path === undefined ? undefined : this.schemaAt(path);
    return path === undefined || schema === undefined ? undefined : { path, schema };
  }

  #identifiedBy(uri: string): FileTarget | undefined {
    const targets = [...this.#files].flatMap(([path, { resources }]) => {
      const schema = resources.get(uri);
      return schema === undefined ? [] : [{ path, schema }];
    });
    const [first, second] = targets;
    return targets.find(({ path }) => path === this.mainPath) ?? (first && { ...first, rival: second?.path });
  }
}
