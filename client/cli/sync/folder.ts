import { lstat, mkdir, readFile, rm } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { rewriteBytes } from '../../../json/rewrite/index.ts';
import type { Json } from '../../../json/value.ts';
import { CliError, ifPresent } from '../cli-error.ts';
import { foldName, stemFor } from '../../file-names.ts';
import { parseFile, replaceFile, type SourceFile, textFor } from '../files.ts';
import { type FolderEntry, isDocumentFile, walkFolder } from '../transfer/inputs.ts';

/**
 * The folder that is synced. It touches only the files that it found by walking and the paths that it made up
 * itself, and follows no symbolic link, so nothing from the server or from the record can lead outside.
 * In a dry run it checks each change and makes none.
 */
export class SyncFolder {
  /** The path of each file and folder, by its folded path. Some file systems take those that fold alike for one. */
  readonly #spellings = new Map<string, string>();

  private constructor(
    private readonly root: string,
    readonly entries: readonly FolderEntry[],
    private readonly dryRun: boolean,
  ) {
    for (const entry of entries)
      for (let { path } = entry; path !== '.'; path = posix.dirname(path))
        this.#spellings.set(foldName(path), path);
  }

  static async open(root: string, dryRun: boolean): Promise<SyncFolder> {
    const entries: FolderEntry[] = [];
    if (await ifPresent(lstat(root))) for await (const entry of walkFolder(root)) entries.push(entry);
    return new SyncFolder(root, entries, dryRun);
  }

  get files(): FolderEntry[] {
    return this.entries.filter(({ path }) => isDocumentFile(path));
  }

  /** Whether a path that the walk did not find is there all the same, as behind a symbolic link. */
  async has(path: string): Promise<boolean> {
    return lstat(join(this.root, path)).then(
      () => true,
      () => false,
    );
  }

  async read({ path }: FolderEntry): Promise<SourceFile> {
    const bytes = await readFile(join(this.root, path));
    return { name: path, bytes, source: parseFile(path, bytes) };
  }

  /** Prepares the smallest edit that makes a file hold `value`. Returns the content to be, and how to write it. */
  edit(file: SourceFile, value: Json): { value: Json; write: () => Promise<void> } {
    const bytes = rewriteBytes(file.bytes, value, { fileName: file.name });
    return {
      value: bytes === file.bytes ? file.source.value : parseFile(file.name, bytes).value,
      write: async () => {
        if (this.dryRun || bytes === file.bytes) return;
        await this.#assertUntouched(file);
        await replaceFile(join(this.root, file.name), bytes);
      },
    };
  }

  async remove(file: SourceFile): Promise<void> {
    if (this.dryRun) return;
    await this.#assertUntouched(file);
    await rm(join(this.root, file.name));
  }

  /** Reserves a path for a document's new file. The slashes in its name make folders. */
  reservePath(name: string): string {
    const stems = name.split('/').map(stemFor);
    const stem = stems.pop() ?? '';
    const folder = stems.reduce((parent, each) => `${this.#spell(parent + each)}/`, '');
    for (let number = 1; ; number++) {
      const base = `${folder}${stem}${number === 1 ? '' : `-${number}`}`;
      const isTaken = ['json', 'jsonc', 'yaml', 'yml'].some((type) =>
        this.#spellings.has(foldName(`${base}.${type}`)),
      );
      if (!isTaken) return this.#spell(`${base}.json`);
    }
  }

  /** Writes a new file at a path from `reservePath`. */
  async create(path: string, value: Json): Promise<void> {
    if (!this.dryRun) await mkdir(this.root, { recursive: true });
    let folder = '';
    for (const name of path.split('/').slice(0, -1)) {
      folder = posix.join(folder, name);
      const stats = await ifPresent(lstat(join(this.root, folder)));
      if (stats && !stats.isDirectory())
        throw new CliError('failed', `${folder} is a file or a symbolic link, so nothing is written in it.`);
      if (!stats && !this.dryRun) await mkdir(join(this.root, folder), { recursive: true });
    }
    if (await this.has(path)) throw new CliError('conflict', 'Something else has taken this path.');
    if (!this.dryRun) await replaceFile(join(this.root, path), textFor(path, value));
  }

  /** The spelling that a path already has in the folder, or else this one, which it has from now on. */
  #spell(path: string): string {
    const spelling = this.#spellings.get(foldName(path)) ?? path;
    this.#spellings.set(foldName(path), spelling);
    return spelling;
  }

  async #assertUntouched({ name, bytes }: SourceFile): Promise<void> {
    if (!(await readFile(join(this.root, name))).equals(bytes))
      throw new CliError('conflict', 'The file was edited during the sync. Run it again.');
  }
}
