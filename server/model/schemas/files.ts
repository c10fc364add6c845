// The files that come with a version. They are stored together, with the main schema among them, as one row of
// `versions` that no schema lists. The version pins the empty URI, which names itself, to its own path in that row.
import { parse } from '../../../json/parse.ts';
import { type FileReference, outlineOf, SchemaFiles } from '../../../json/schema-files.ts';
import type { Source } from '../../../json/source.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json, JsonObject } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import type { VersionRow } from '../../store/rows.ts';
import { anyDepth, type BundledFiles } from '../../validation/registry.ts';
import { invalidField } from '../errors.ts';
import type { Session } from '../session.ts';

export type Pin = VersionRow['references'][number];

/** The files that were sent beside a schema, by their normalised paths. */
export interface FilesDraft {
  /** The main schema's own path. */
  path?: string;
  sources?: ReadonlyMap<string, Source>;
}

/** A version's files, and the id of their row. */
export interface FilesRow extends BundledFiles {
  id: string;
}

export const maxFiles = 500;

export async function filesOf(session: Session, pins: readonly Pin[]): Promise<FilesRow | undefined> {
  const { version: id, path } = pins.find(({ uri }) => uri === '') ?? {};
  if (id === undefined || path === undefined) return undefined;
  return { id, mainPath: path, text: await session.workspace.content('versions', id) };
}

export const schemasIn = ({ text }: Pick<BundledFiles, 'text'>): JsonObject =>
  parse(text, anyDepth) as JsonObject;

/** The schema that a pin leads to. */
export async function pinnedText(session: Session, { version, path }: Pin): Promise<string> {
  const text = await session.workspace.content('versions', version);
  return path === undefined ? text : stringify(schemasIn({ text }).get(path) ?? null);
}

/** The files that the main schema leads to, directly or not, with itself first. `leadsElsewhere` leaves one out. */
export async function reachableFiles(
  files: SchemaFiles,
  leadsElsewhere: (reference: FileReference, path: string) => Promise<boolean>,
): Promise<JsonObject> {
  const reached: JsonObject = new Map([[files.mainPath, files.schemaAt(files.mainPath) ?? null]]);
  for (const from of reached.keys()) {
    for (const reference of files.referencesIn(from)) {
      const { path, rival } = files.resolve(from, reference) ?? {};
      if (path === undefined || (reached.has(path) && rival === undefined)) continue;
      if (await leadsElsewhere(reference, path)) continue;
      if (rival !== undefined)
        throw invalidField(
          'files',
          t`Both ${path} and ${rival} have the $id ${reference.uri}. Send only one of them.`,
        );
      reached.set(path, files.schemaAt(path) ?? null);
    }
  }
  return reached;
}

/** A relative `$id` in a cycle would give a file a longer name on every round. */
const maxNamesPerFile = 4;

/**
 * Pins each file under every URI by which a client will ask for it, when it follows references from the main schema
 * at `address`. Clients know nothing of paths.
 */
export function pinsTo(row: FilesRow, address: string): Pin[] {
  const files = new SchemaFiles(row.mainPath, schemasIn(row));
  const paths = new Map([[address, row.mainPath]]);
  const nameCounts = new Map<string, number>();
  for (const [name, from] of paths) {
    const schema: Json = files.schemaAt(from) ?? null;
    const uris = new Map(outlineOf(schema, name).references.map(({ holder, uri }) => [holder, uri]));
    for (const reference of files.referencesIn(from)) {
      const [uri, target] = [uris.get(reference.holder), files.resolve(from, reference)];
      if (uri === undefined || !target || paths.has(uri)) continue;
      const count = (nameCounts.get(target.path) ?? 0) + 1;
      nameCounts.set(target.path, count);
      if (count <= maxNamesPerFile) paths.set(uri, target.path);
    }
  }
  return Array.from(paths, ([uri, path]) => ({ uri, version: row.id, path }));
}
