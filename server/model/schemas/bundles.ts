import { stringify } from '../../../json/stringify.ts';
import type { JsonObject } from '../../../json/value.ts';
import type { SchemaBundle } from '../../validation/validator.ts';
import type { Session } from '../session.ts';
import { type FilesRow, filesOf, type Pin, schemasIn } from './files.ts';
import { versionRow } from './versions.ts';

/** A stored version's text, and the files that came with it. */
export async function storedSchema(
  session: Session,
  id: string,
): Promise<{ text: string; files?: FilesRow }> {
  const { references } = await versionRow(session, id);
  return { text: await session.workspace.content('versions', id), files: await filesOf(session, references) };
}

interface UnstoredVersion {
  text: string;
  assertFormat: boolean;
  references: Pin[];
  newFiles?: FilesRow;
}

/** Gathers all that validation needs for a stored version, given by its id, or for one that is not stored yet. */
export async function bundleOf(session: Session, version: string | UnstoredVersion): Promise<SchemaBundle> {
  const { text, assertFormat, references, newFiles }: UnstoredVersion =
    typeof version === 'string'
      ? {
          ...(await versionRow(session, version)),
          text: await session.workspace.content('versions', version),
        }
      : version;
  const pinned = references.filter(({ path }) => path === undefined);
  return {
    text,
    assertFormat,
    files: newFiles ?? (await filesOf(session, references)),
    references: await Promise.all(
      pinned.map(async (pin) => ({ uri: pin.uri, ...(await storedSchema(session, pin.version)) })),
    ),
  };
}

/** A version's bundle with each file as a schema of its own, by URI, for readers that know nothing of paths. */
export async function flatBundleOf(session: Session, id: string): Promise<SchemaBundle> {
  const { assertFormat, references: pins } = await versionRow(session, id);
  const textOf = (version: string) => session.workspace.content('versions', version);
  const parsedRows = new Map<string, JsonObject>();
  const references = [];
  for (const { uri, version, path } of pins.filter((pin) => pin.uri !== '')) {
    const text = await textOf(version);
    if (path !== undefined && !parsedRows.has(version)) parsedRows.set(version, schemasIn({ text }));
    const file = path === undefined ? undefined : parsedRows.get(version)?.get(path);
    references.push({ uri, text: file === undefined ? text : stringify(file) });
  }
  return { text: await textOf(id), assertFormat, references };
}
