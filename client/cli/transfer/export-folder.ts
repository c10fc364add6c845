import { constants } from 'node:fs';
import { type FileHandle, mkdir, open, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { foldName, stemFor } from '../file-names.ts';
import { replaceFile } from '../files.ts';
import { type ManifestEntry, manifestName, readManifest } from './manifest.ts';

/**
 * Writes each exported document to its own file in a folder. It overwrites only the file that an earlier export
 * wrote for the same document.
 */
export class ExportFolder {
  /** For each stem, the last numeric suffix used to make a file name unique. */
  readonly #suffixes = new Map<string, number>();

  private constructor(
    private readonly path: string,
    private readonly schema: string,
    /** The file that an earlier export wrote, by document name. */
    private readonly earlier: Map<string, string>,
    private readonly taken: Set<string>,
    private readonly manifest: FileHandle,
  ) {}

  static async open(path: string, schema: string): Promise<ExportFolder> {
    await mkdir(path, { recursive: true });
    const [files, listed] = await Promise.all([readdir(path), readManifest(path)]);
    // Take file names from the directory and not from the manifest, so that a tampered manifest cannot cause a
    // write outside the folder.
    const earlier = files.flatMap((file) => {
      const entry = listed.get(file.normalize('NFC'));
      return entry?.schema === schema ? [[entry.name, file] as const] : [];
    });
    const { O_WRONLY, O_CREAT, O_APPEND, O_NOFOLLOW } = constants;
    const manifest = await open(join(path, manifestName), O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW);
    return new ExportFolder(path, schema, new Map(earlier), new Set(files.map(foldName)), manifest);
  }

  async write(name: string, text: string): Promise<void> {
    const known = this.earlier.get(name);
    if (known !== undefined) return replaceFile(join(this.path, known), text);
    const listed: ManifestEntry = { file: this.#freeName(name), schema: this.schema, name };
    await writeFile(join(this.path, listed.file), text, { flag: 'wx' });
    await this.manifest.write(`${JSON.stringify(listed)}\n`);
  }

  close(): Promise<void> {
    return this.manifest.close();
  }

  #freeName(name: string): string {
    const stem = stemFor(name);
    let file = `${stem}.json`;
    while (this.taken.has(foldName(file))) {
      const number = (this.#suffixes.get(foldName(stem)) ?? 1) + 1;
      this.#suffixes.set(foldName(stem), number);
      file = `${stem}-${number}.json`;
    }
    this.taken.add(foldName(file));
    return file;
  }
}
