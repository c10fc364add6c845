import { type Version, versionRow } from '../../model/schemas/versions.ts';
import type { RequestContext } from '../../framework/context.ts';
import { type Target, to } from '../../framework/target.ts';

/** The versions that its `$ref`s are pinned to, named by the URI that it refers to them by. */
export async function pinnedLinks(version: Version, { session }: RequestContext): Promise<Target[]> {
  const { references } = await versionRow(session, version.id);
  return references.map(({ uri }, index) =>
    to('version-content', version, { name: uri, title: uri, query: { reference: String(index) } }),
  );
}
