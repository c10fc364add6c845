import type { Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import type { Context } from '../context.ts';
import { isJsonLines, type ManifestEntry, manifestName, readManifest } from './manifest.ts';
import { spreadsheetFormatOf } from './spreadsheets.ts';

export interface Input {
  /** The path as the user would write it, for messages. */
  path: string;
  /** The document's name, if the whole file becomes one document. */
  name: string;
}

/** Anything in a folder, at any depth, that is not itself a folder. */
export interface FolderEntry {
  /** The path within the folder, with slashes on every system. */
  path: string;
  /** The name of the document that the file stands for: its path, without the extension. */
  name: string;
  dirent: Dirent;
}

type Manifest = ReadonlyMap<string, ManifestEntry>;

export const isDocumentFile = (file: string): boolean => /\.(jsonc?|ya?ml)$/i.test(file);

function nameOf(fileName: string, manifest: Manifest): string {
  const file = fileName.normalize('NFC');
  return manifest.get(file)?.name ?? basename(file, extname(file));
}

/** Lists a folder in the order of its names, without what is hidden. Symbolic links are listed, and not followed. */
export async function* walkFolder(root: string, prefix = ''): AsyncGenerator<FolderEntry, void> {
  const folder = join(root, prefix);
  const [dirents, manifest] = await Promise.all([
    readdir(folder, { withFileTypes: true }),
    readManifest(folder),
  ]);
  for (const dirent of dirents.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (dirent.name.startsWith('.') || dirent.name === manifestName) continue;
    const path = prefix + dirent.name;
    if (dirent.isDirectory()) yield* walkFolder(root, `${path}/`);
    else yield { path, name: prefix.normalize('NFC') + nameOf(dirent.name, manifest), dirent };
  }
}

/** Expands files and folders to the list of files to import. */
export async function inputsAt(
  { io, err }: Context,
  paths: readonly string[],
  { spreadsheets = false } = {},
): Promise<Input[]> {
  const manifests = new Map<string, Manifest>();
  const inputs: Input[] = [];
  const skipped: string[] = [];

  async function addFile(path: string): Promise<void> {
    const folder = resolve(io.cwd, dirname(path));
    const manifest = manifests.get(folder) ?? (await readManifest(folder));
    manifests.set(folder, manifest);
    inputs.push({ path, name: nameOf(basename(path), manifest) });
  }

  async function addFolder(folder: string): Promise<void> {
    for await (const entry of walkFolder(resolve(io.cwd, folder))) {
      const path = join(folder, entry.path);
      // While a workbook is open, Excel keeps a lock file beside it that starts with `~$`.
      const isSheet = spreadsheets && spreadsheetFormatOf(path) && !entry.dirent.name.startsWith('~$');
      if (isDocumentFile(path) || isJsonLines(path) || isSheet) inputs.push({ path, name: entry.name });
      else skipped.push(path);
    }
  }

  for (const path of paths) {
    if (path !== '-' && (await stat(resolve(io.cwd, path))).isDirectory()) await addFolder(path);
    else if (basename(path) !== manifestName) await addFile(path);
  }
  if (skipped.length > 0)
    err.line(`Skipped ${skipped.length} that are not JSON, YAML or JSON Lines, such as`, skipped[0]);
  if (!spreadsheets && skipped.some(spreadsheetFormatOf))
    err.line('--spreadsheets takes CSV, TSV and xlsx files too.');
  return inputs;
}
