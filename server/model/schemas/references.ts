import { allOf } from '../paging.ts';
import { ifPresent } from '../errors.ts';
import type { Session } from '../session.ts';
import { storedSchema } from './bundles.ts';
import type { FilesRow } from './files.ts';
import { openSchema } from './schemas.ts';
import { openVersion, versionOf, versionRow } from './versions.ts';

async function versionAtUri(session: Session, uri: string): Promise<string | undefined> {
  for (const { kind, keys } of session.resolveUri(uri)) {
    if (kind === 'version' || kind === 'version-content') {
      const version = await ifPresent(openVersion(session, keys));
      if (version) return version.id;
    } else if (kind === 'schema' || kind === 'schema-content') {
      const schema = await ifPresent(openSchema(session, keys));
      if (schema) return versionOf(schema).id;
    }
  }
  return undefined;
}

/** The newest version of the schema with this `$id`. If several schemas share it, the one that was made last wins. */
async function versionWithIdentifier(session: Session, identifier: string): Promise<string | undefined> {
  const schemas = await allOf(session.store.schemas, { identifier, withdrawn: false });
  return schemas.findLast(({ id }) => session.rights.seesSchema(id))?.versions.at(-1);
}

/** The id of the stored version that answers a URI today. */
export const versionNamedBy = async (session: Session, uri: string): Promise<string | undefined> =>
  (await versionAtUri(session, uri)) ?? (await versionWithIdentifier(session, uri));

/**
 * Finds the stored version that a `$ref` names. A `$ref` inside a stored version resolves to the version it was
 * pinned to.
 */
export async function resolveReference(
  session: Session,
  uri: string,
  referrer: string | undefined,
): Promise<{ key: string; text: string; files?: FilesRow } | undefined> {
  const pins = referrer === undefined ? [] : (await versionRow(session, referrer)).references;
  const key =
    pins.find((pin) => pin.uri === uri && pin.path === undefined)?.version ??
    (await versionNamedBy(session, uri));
  return key === undefined ? undefined : { key, ...(await storedSchema(session, key)) };
}
