import { type Version, versionRow } from '../../model/schemas/versions.ts';
import type { RequestContext } from '../../framework/context.ts';
import { type Target, to } from '../../framework/target.ts';

/** Links to the files and schema versions that this version's `$ref`s are pinned to. Each is named by the URI in the `$ref`. */
export async function pinnedLinks(version: Version, { session }: RequestContext): Promise<Target[]> {
  const { references } = await versionRow(session, version.id);
  // The empty URI is the version itself.
  return references.flatMap(({ uri }, index) =>
    uri === ''
      ? []
      : to('version-content', version, { name: uri, title: uri, query: { reference: String(index) } }),
  );
}
