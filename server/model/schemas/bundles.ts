import { parse } from '../../../json/parse.ts';
import { childOf } from '../../../json/pointer.ts';
import type { Json } from '../../../json/value.ts';
import { anyDepth } from '../../validation/registry.ts';
import type { SchemaBundle } from '../../validation/validator.ts';
import type { Session } from '../session.ts';
import { type FilesRow, filesOf, type Pin } from './files.ts';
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

/** The files and stored schemas that a version refers to, by URI, for readers of schemas that know nothing of paths. */
export async function referencedSchemas(session: Session, id: string): Promise<Map<string, Json>> {
  const rows = new Map<string, Json>();
  const schemas = new Map<string, Json>();
  for (const { uri, version, path } of (await versionRow(session, id)).references) {
    const content =
      rows.get(version) ?? parse(await session.workspace.content('versions', version), anyDepth);
    rows.set(version, content);
    if (uri !== '') schemas.set(uri, path === undefined ? content : (childOf(content, path) ?? true));
  }
  return schemas;
}
