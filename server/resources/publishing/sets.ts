import type { RequestContext } from '../../framework/context.ts';
import type { Subject } from '../../framework/resource.ts';
import { openReadableSchema } from '../../model/publishing/audience.ts';
import { keysOfSet, type PublishedSet } from '../../model/publishing/published.ts';
import { openRelease } from '../../model/publishing/releases.ts';

export type SetSubject = PublishedSet & Subject;

/** Opens the release that the URI names, or without one what its schema has published now. */
export async function openSet({ session, params }: RequestContext): Promise<SetSubject> {
  const schema = await openReadableSchema(session, params);
  const release =
    params.release === undefined ? undefined : await openRelease(session, schema, params.release);
  return { keys: keysOfSet({ schema, release }), schema, release };
}
