import { append } from '../../../json/arrays/sequences.ts';
import type { FolderEntry } from '../transfer/inputs.ts';
import type { RemoteDocument } from './remote.ts';
import type { SyncEntry } from './state.ts';

/** A file with its document, or either alone. `entry` is what the last sync recorded of them. */
export type Pair = { entry?: SyncEntry } & (
  { file: FolderEntry; document?: RemoteDocument } | { file?: undefined; document: RemoteDocument }
);

/**
 * Pairs files with documents: by the record of the last sync, so that a renamed document keeps its file, and
 * otherwise by name.
 */
export function pairUp(
  files: readonly FolderEntry[],
  documents: readonly RemoteDocument[],
  entries: ReadonlyMap<string, SyncEntry>,
): Pair[] {
  const pathOf = ({ path }: FolderEntry) => path.normalize('NFC');
  const unpaired = new Map(files.map((file) => [pathOf(file), file]));
  const take = (path: string | undefined) => {
    const file = unpaired.get(path ?? '');
    unpaired.delete(path ?? '');
    return file;
  };
  const recorded = documents.map(({ id }) => take(entries.get(id)?.file));
  const pathsByName = new Map([...unpaired].map(([path, { name }]) => [name.normalize('NFC'), path]));
  const pairs = documents.map((document, index): Pair => {
    const [entry, file] = [
      entries.get(document.id),
      recorded[index] ?? take(pathsByName.get(document.name.normalize('NFC'))),
    ];
    return file ? { entry, file, document } : { entry, document };
  });

  const present = new Set(documents.map(({ id }) => id));
  const orphans = new Map(
    [...entries].flatMap(([id, entry]) => (present.has(id) ? [] : [[entry.file, entry]])),
  );
  return [...pairs, ...[...unpaired].map(([path, file]) => ({ entry: orphans.get(path), file }))];
}

/** The paths of the files that share a name, such as `a.json` and `a.yaml`, by that name. */
export function namesakesAmong(files: readonly FolderEntry[]): Map<string, string[]> {
  const paths = new Map<string, string[]>();
  for (const { name, path } of files) append(paths, name, path);
  return new Map([...paths].filter(([, list]) => list.length > 1));
}
