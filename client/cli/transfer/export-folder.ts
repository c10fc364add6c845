import { constants } from 'node:fs';
import { type FileHandle, lstat, mkdir, open, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { equal } from '../../../json/equal.ts';
import type { Json } from '../../../json/value.ts';
import { CliError } from '../cli-error.ts';
import { foldName, stemFor } from '../../file-names.ts';
import { bytesFor, contentDigest, parseFile, replaceFile, textFor, valueIn } from '../files.ts';
import { type ManifestEntry, manifestName, readManifest } from './manifest.ts';

interface Options {
  /** Whether to overwrite files that were edited since they were exported. */
  force?: boolean;
  /** Whether a document once had this content. It is asked only where the manifest has no digest. */
  wasRevision: (name: string, value: Json) => Promise<boolean>;
}

/**
 * Writes each exported document to its own file in a folder. It overwrites only the file that an earlier export
 * wrote for the same document, and only if nobody has changed its content since.
 */
export class ExportFolder {
  /** For each stem, the last numeric suffix used to make a file name unique. */
  readonly #suffixes = new Map<string, number>();

  private constructor(
    private readonly path: string,
    private readonly schema: string,
    /** The file that an earlier export wrote, by document name. */
    private readonly earlier: Map<string, ManifestEntry>,
    private readonly taken: Set<string>,
    private readonly manifest: FileHandle,
    private readonly options: Options,
  ) {}

  static async open(path: string, schema: string, options: Options): Promise<ExportFolder> {
    await mkdir(path, { recursive: true });
    const [files, listed] = await Promise.all([readdir(path), readManifest(path)]);
    // Take file names from the directory and not from the manifest, so that a tampered manifest cannot cause a
    // write outside the folder.
    const earlier = files.flatMap((file) => {
      const entry = listed.get(file.normalize('NFC'));
      return entry?.schema === schema ? [[entry.name, { ...entry, file }] as const] : [];
    });
    const { O_WRONLY, O_CREAT, O_APPEND, O_NOFOLLOW } = constants;
    const manifest = await open(join(path, manifestName), O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW);
    return new ExportFolder(path, schema, new Map(earlier), new Set(files.map(foldName)), manifest, options);
  }

  async write(name: string, value: Json): Promise<void> {
    const earlier = this.earlier.get(name);
    const file = earlier?.file ?? this.#freeName(name);
    const bytes = earlier ? await this.#update(earlier, value) : await this.#create(file, value);
    // An edited file keeps its own key order, so the digest is of what the file holds.
    const digest = contentDigest(parseFile(file, bytes).value);
    const listed: ManifestEntry = { file, schema: this.schema, name, digest };
    if (digest !== earlier?.digest) await this.manifest.write(`${JSON.stringify(listed)}\n`);
  }

  close(): Promise<void> {
    return this.manifest.close();
  }

  async #create(file: string, value: Json): Promise<Uint8Array> {
    const bytes = bytesFor(file, value);
    await writeFile(join(this.path, file), bytes, { flag: 'wx' });
    return bytes;
  }

  async #update(entry: ManifestEntry, value: Json): Promise<Uint8Array> {
    const { file } = entry;
    const path = join(this.path, file);
    const old = (await lstat(path)).isFile() ? await readFile(path) : undefined;
    const oldValue = old && valueIn(file, old);
    if (old && !this.options.force && !equal(oldValue, value) && (await this.#isEdited(entry, oldValue)))
      throw new CliError('conflict', `${file} was edited since the last export, and is left as it is.`);
    // A file that is still laid out as it was exported is written anew, and so follows the content's key order.
    const isAsExported = oldValue !== undefined && old?.toString() === textFor(file, oldValue);
    const bytes = bytesFor(file, value, isAsExported ? undefined : old);
    if (!old?.equals(bytes)) await replaceFile(path, bytes);
    return bytes;
  }

  async #isEdited({ name, digest }: ManifestEntry, value: Json | undefined): Promise<boolean> {
    if (value === undefined) return true;
    return digest === undefined
      ? !(await this.options.wasRevision(name, value))
      : digest !== contentDigest(value);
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
