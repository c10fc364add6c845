import type { Collection, Resource } from '../../core/index.ts';
import type { Named, Root, Schema } from '../../resources.ts';
import type { Context } from '../context.ts';
import { CliError } from '../cli-error.ts';
import { orNotFound, schemaNamed, signedInRoot } from '../lookup.ts';

export interface Release extends Named {
  message: string;
  current: boolean;
  author?: string;
  created: string;
}

/** A schema whose published documents the user may read. A public one needs no sign-in. */
export async function readableSchema(
  context: Context,
  name: string,
): Promise<{ root: Resource<Root>; schema: Resource<Schema> }> {
  const root = await (await context.connect()).root();
  try {
    return { root, schema: await schemaNamed(root, name) };
  } catch (error) {
    // To somebody who is not signed in, that is the likely cause.
    await signedInRoot(context);
    throw error;
  }
}

/** A release by its name. Unless one is so named, `current` stands for the release in use. */
export async function releaseNamed(schema: Resource<Schema>, name: string): Promise<Resource<Release>> {
  try {
    const releases = schema.follow<Collection<Release>>('releases');
    return await orNotFound('release', name, releases.find(name));
  } catch (error) {
    const isMissing = error instanceof CliError && error.kind === 'missing';
    if (isMissing && name === 'current' && schema.has('current')) return schema.follow<Release>('current');
    throw error;
  }
}
