import { constants } from 'node:fs';
import { type FileHandle, mkdir, open, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { folded, stemFor } from '../file-names.ts';
import { replaceFile } from '../files.ts';
import { type Listed, listingName, readListing } from './listing.ts';

/** Gives each document a file of its own. The only file that it replaces is that same document's. */
export class ExportFolder {
  /** The last number that told apart the files of one stem. */
  readonly #numbers = new Map<string, number>();

  private constructor(
    private readonly path: string,
    private readonly schema: string,
    /** The files that earlier exports wrote, by document. */
    private readonly earlier: Map<string, string>,
    private readonly taken: Set<string>,
    private readonly listing: FileHandle,
  ) {}

  static async open(path: string, schema: string): Promise<ExportFolder> {
    await mkdir(path, { recursive: true });
    const [files, listed] = await Promise.all([readdir(path), readListing(path)]);
    // Only what the folder itself lists is ever replaced, so a doctored listing cannot lead out of it.
    const earlier = files.flatMap((file) => {
      const entry = listed.get(file.normalize('NFC'));
      return entry?.schema === schema ? [[entry.name, file] as const] : [];
    });
    const { O_WRONLY, O_CREAT, O_APPEND, O_NOFOLLOW } = constants;
    const listing = await open(join(path, listingName), O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW);
    return new ExportFolder(path, schema, new Map(earlier), new Set(files.map(folded)), listing);
  }

  async write(name: string, text: string): Promise<void> {
    const known = this.earlier.get(name);
    if (known !== undefined) return replaceFile(join(this.path, known), text);
    const listed: Listed = { file: this.#freeName(name), schema: this.schema, name };
    await writeFile(join(this.path, listed.file), text, { flag: 'wx' });
    await this.listing.write(`${JSON.stringify(listed)}\n`);
  }

  close(): Promise<void> {
    return this.listing.close();
  }

  #freeName(name: string): string {
    const stem = stemFor(name);
    let file = `${stem}.json`;
    while (this.taken.has(folded(file))) {
      const number = (this.#numbers.get(folded(stem)) ?? 1) + 1;
      this.#numbers.set(folded(stem), number);
      file = `${stem}-${number}.json`;
    }
    this.taken.add(folded(file));
    return file;
  }
}
