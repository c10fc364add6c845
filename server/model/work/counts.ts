import type { Status } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';
import { statuses } from '../documents/listing.ts';
import { lastPosition } from '../log/entries.ts';
import type { Scope } from '../people/rights.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';

type Counts = Record<Status, number>;

/** A schema's counts, which are right for as long as the log ends at `position`. */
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

/** How many of the schema's documents in the user's sight have each status. */
export async function countsOf({ store, rights, workspace }: Session, schema: Schema): Promise<Counts> {
  const [scope = { document: [] }] = rights.scopes([schema.id]);
  await workspace.outbox.flushForRead();
  if (scope.document) return count(store, scope);

  const cache = workspace.statusCounts;
  const position = await lastPosition(store);
  const known = cache.get(schema.id);
  if (known?.position === position) return known.counts;
  // Another process may have logged up to this position without having derived that far.
  const isCurrent = await workspace.outbox.flushForRead();
  const counts = await count(store, scope);
  if (isCurrent) cache.set(schema.id, { position, counts });
  return counts;
}
