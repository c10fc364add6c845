import { readdir, readFile } from 'node:fs/promises';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { readSource } from '../../../json/read.ts';
import { type FileReference, outlineOf, SchemaFiles } from '../../../json/schema-files.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { readSourceFile, type SourceFile } from '../files.ts';

/** The schema's folder may be a home folder, so the search for an `$id` ends somewhere. */
const maxSearchedEntries = 10_000;

/** The JSON and YAML files in and below a folder, nearest first. Links, hidden folders and packages are not entered. */
async function candidatesIn(top: string): Promise<string[]> {
  const [folders, files] = [[top], [] as string[]];
  let seen = 0;
  for (const folder of folders) {
    if (seen > maxSearchedEntries) break;
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    seen += entries.length;
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name))
        folders.push(join(folder, entry.name));
      else if (entry.isFile() && /\.(?:jsonc?|ya?ml)$/i.test(entry.name))
        files.push(join(folder, entry.name));
    }
  }
  return files;
}

/** The `$id`s in a file that mentions one of the words. Data often has an `id`, so that counts only beside `$schema`. */
async function identifiersIn(file: string, words: string[]): Promise<string[]> {
  try {
    const bytes = await readFile(file);
    const mentions = (word: string) => bytes.includes(word);
    if (!words.some(mentions) || !['$id', '$schema'].some(mentions)) return [];
    return [...outlineOf(readSource(bytes, { fileName: file }).value).resources.keys()];
  } catch {
    // Whatever else lies in the folder need not be readable.
    return [];
  }
}

/** Follows a schema's references through the file system. Paths are from its root, with forward slashes. */
class Gatherer {
  readonly found = new Map<string, Json>();
  private readonly files: SchemaFiles;
  private readonly tried = new Set<string>();
  private candidates?: Promise<string[]>;

  constructor(
    private readonly context: Context,
    private readonly mainFile: string,
    schema: Json,
  ) {
    this.files = new SchemaFiles(this.pathOf(mainFile), []);
    this.add(this.files.mainPath, schema);
  }

  async gather(): Promise<void> {
    for (let count = 0; count < this.found.size;) {
      count = this.found.size;
      for (const [from, reference] of this.references())
        await this.take(this.files.expectedPaths(from, reference).written);
      await this.takeByIdentifier(new Set(this.unresolved().map(([, { uri }]) => uri)));
      for (const [from, reference] of this.unresolved())
        await this.take(this.files.expectedPaths(from, reference).implied);
    }
  }

  isAnyResolved(): boolean {
    return [...this.references()].some(([from, reference]) => this.files.resolve(from, reference));
  }

  /** How many leading segments all paths can do without, while every reference by path still leads to its file. */
  sharedSegments(): number {
    const main = this.files.mainPath.split('/');
    const shared = (path: string) =>
      path.split('/').findIndex((segment, at, all) => segment !== main[at] || at === all.length - 1);
    const climbs = [...this.references()].flatMap(([from, { relativePath = '' }]) => {
      const steps = relativePath.split('/').filter((segment) => segment === '..').length;
      return Math.max(0, from.split('/').length - 1 - steps);
    });
    return climbs.concat([...this.found.keys()].map(shared)).reduce((a, b) => Math.min(a, b));
  }

  private *references(): Generator<[string, FileReference]> {
    for (const from of this.found.keys())
      for (const reference of this.files.referencesIn(from)) yield [from, reference];
  }

  private unresolved(): [string, FileReference][] {
    return [...this.references()].filter(([from, reference]) => !this.files.resolve(from, reference));
  }

  private async takeByIdentifier(uris: Set<string>): Promise<void> {
    if (uris.size === 0) return;
    const words = [...uris].map((uri) => /[\w.-]*$/.exec(uri)?.[0] ?? '');
    const chosen = new Map<string, string>();
    for (const file of await (this.candidates ??= candidatesIn(dirname(this.mainFile)))) {
      for (const uri of (await identifiersIn(file, words)).filter((each) => uris.has(each))) {
        const nearer = chosen.get(uri);
        if (nearer === undefined) chosen.set(uri, file);
        else
          this.context.err.line(
            `${this.shown(file)} is left out, since ${this.shown(nearer)} has the $id ${uri} too.`,
          );
      }
    }
    for (const file of chosen.values()) await this.take(this.pathOf(file), file);
  }

  /** Reads a file if it is there. One that is not is left to the server, which may have the schema. */
  private async take(
    path: string | undefined,
    file = resolve(this.mainFile, sep, path ?? ''),
  ): Promise<void> {
    if (path === undefined || this.tried.has(path) || this.found.has(path)) return;
    this.tried.add(path);
    try {
      this.add(path, (await readSourceFile(this.context, this.shown(file))).source.value);
      this.context.err.line(`Taking along ${this.shown(file)}.`);
    } catch (error) {
      const { kind, message } = CliError.from(error);
      if (kind !== 'missing') this.context.err.line(`${this.shown(file)} is left out: ${message}`);
    }
  }

  private add(path: string, schema: Json): void {
    this.found.set(path, schema);
    this.files.add(path, schema);
  }

  private pathOf(file: string): string {
    return relative(resolve(this.mainFile, sep), file).replaceAll(sep, '/');
  }

  private shown(file: string): string {
    return relative(this.context.io.cwd, file);
  }
}

/**
 * The form fields that send along the local files which a schema refers to, by relative path or by `$id`. There are
 * none if it refers to no such file.
 */
export async function schemaFileFields(
  context: Context,
  { name, source }: SourceFile,
): Promise<{ files?: string; path?: string }> {
  if (name === '-') return {};
  const gatherer = new Gatherer(context, resolve(context.io.cwd, name), source.value);
  await gatherer.gather();
  if (!gatherer.isAnyResolved()) return {};
  const shared = gatherer.sharedSegments();
  const [main, ...others] = Array.from(gatherer.found, ([path, schema]): [string, Json] => [
    path.split('/').slice(shared).join('/'),
    schema,
  ]);
  return { path: main?.[0], files: stringify(new Map(others)) };
}
