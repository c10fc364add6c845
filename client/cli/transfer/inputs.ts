import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import type { Context } from '../context.ts';
import { isLines, type Listed, listingName, readListing } from './listing.ts';

export interface Input {
  /** As the user would write it. */
  path: string;
  /** What a document made of the whole file is called. */
  name: string;
}

const isData = (file: string) => /\.(jsonc?|ya?ml)$/i.test(file) || isLines(file);

/** The files that the paths mean. In a folder, a file is named by its way from there, less its extension. */
export async function inputsAt({ io, err }: Context, paths: readonly string[]): Promise<Input[]> {
  const listings = new Map<string, Map<string, Listed>>();
  const inputs: Input[] = [];
  const skipped: string[] = [];

  async function addFile(path: string, prefix: string): Promise<void> {
    const [folder, file] = [resolve(io.cwd, dirname(path)), basename(path).normalize('NFC')];
    const listing = listings.get(folder) ?? (await readListing(folder));
    listings.set(folder, listing);
    inputs.push({ path, name: prefix + (listing.get(file)?.name ?? basename(file, extname(file))) });
  }

  async function addFolder(folder: string, prefix: string): Promise<void> {
    const entries = await readdir(resolve(io.cwd, folder), { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (entry.name.startsWith('.') || entry.name === listingName) continue;
      // A link to a folder is not entered, since it may lead in a circle.
      if (entry.isDirectory()) await addFolder(path, `${prefix}${entry.name.normalize('NFC')}/`);
      else if (isData(entry.name)) await addFile(path, prefix);
      else skipped.push(path);
    }
  }

  for (const path of paths) {
    if (path !== '-' && (await stat(resolve(io.cwd, path))).isDirectory()) await addFolder(path, '');
    else if (basename(path) !== listingName) await addFile(path, '');
  }
  if (skipped.length > 0)
    err.line(`Skipped ${skipped.length} that are not JSON, YAML or JSON Lines, such as`, skipped[0]);
  return inputs;
}
