import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import type { Context } from '../context.ts';
import { isJsonLines, type ManifestEntry, manifestName, readManifest } from './manifest.ts';

export interface Input {
  /** The path as the user would write it, for messages. */
  path: string;
  /** The document's name, if the whole file becomes one document. */
  name: string;
}

const isData = (file: string) => /\.(jsonc?|ya?ml)$/i.test(file) || isJsonLines(file);

/**
 * Expands files and folders to the list of files to import. A file found in a folder is named by its path
 * relative to that folder, without the extension.
 */
export async function inputsAt({ io, err }: Context, paths: readonly string[]): Promise<Input[]> {
  const manifests = new Map<string, Map<string, ManifestEntry>>();
  const inputs: Input[] = [];
  const skipped: string[] = [];

  async function addFile(path: string, prefix: string): Promise<void> {
    const [folder, file] = [resolve(io.cwd, dirname(path)), basename(path).normalize('NFC')];
    const manifest = manifests.get(folder) ?? (await readManifest(folder));
    manifests.set(folder, manifest);
    inputs.push({ path, name: prefix + (manifest.get(file)?.name ?? basename(file, extname(file))) });
  }

  async function addFolder(folder: string, prefix: string): Promise<void> {
    const entries = await readdir(resolve(io.cwd, folder), { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (entry.name.startsWith('.') || entry.name === manifestName) continue;
      // Symbolic links to folders are not followed, because they may form a cycle.
      if (entry.isDirectory()) await addFolder(path, `${prefix}${entry.name.normalize('NFC')}/`);
      else if (isData(entry.name)) await addFile(path, prefix);
      else skipped.push(path);
    }
  }

  for (const path of paths) {
    if (path !== '-' && (await stat(resolve(io.cwd, path))).isDirectory()) await addFolder(path, '');
    else if (basename(path) !== manifestName) await addFile(path, '');
  }
  if (skipped.length > 0)
    err.line(`Skipped ${skipped.length} that are not JSON, YAML or JSON Lines, such as`, skipped[0]);
  return inputs;
}
