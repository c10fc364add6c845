import type { Status } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';
import { statuses } from '../documents/listing.ts';
import { lastPosition } from '../log/entries.ts';
import type { Scope } from '../people/rights.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';

type Counts = Record<Status, number>;

/** A schema's counts by status, valid for as long as the log ends at `position`. */
export interface CachedCounts {
  position: number;
  counts: Counts;
}

async function count({ progress }: Store, { schema, document }: Scope): Promise<Counts> {
  const counting = statuses.map(async (status) => [
    status,
    await progress.count({ schema, id: document, status }),
  ]);
  return Object.fromEntries(await Promise.all(counting)) as Counts;
}

/** Counts the schema's visible documents by status. */
export async function countsOf({ store, rights, workspace }: Session, schema: Schema): Promise<Counts> {
  const [scope = { document: [] }] = rights.scopes([schema.id]);
  await workspace.outbox.flushForRead();
  if (scope.document) return count(store, scope);

  const cache = workspace.statusCounts;
  const position = await lastPosition(store);
  const cached = cache.get(schema.id);
  if (cached?.position === position) return cached.counts;
  // Another process may have logged up to `position` without updating the projections yet, so flush again before
  // caching.
  const isCurrent = await workspace.outbox.flushForRead();
  const counts = await count(store, scope);
  if (isCurrent) cache.set(schema.id, { position, counts });
  return counts;
}
