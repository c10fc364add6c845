import { LRUCache } from 'lru-cache';
import type { Status } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';
import { statuses } from '../documents/listing.ts';
import { lastPosition } from '../log/entries.ts';
import type { Scope } from '../people/rights.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import type { Workspace } from '../workspace.ts';

type Counts = Record<Status, number>;

/** By schema, with the log's position at the time. They hold for as long as the log stands still. */
const remembered = new WeakMap<Workspace, LRUCache<string, { position: number; counts: Counts }>>();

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
  await workspace.journal.freshen();
  if (scope.document) return count(store, scope);

  const cache = remembered.get(workspace) ?? new LRUCache({ max: 1000 });
  remembered.set(workspace, cache);
  const position = await lastPosition(store);
  const known = cache.get(schema.id);
  if (known?.position === position) return known.counts;
  // Another process may have logged up to this position without having derived that far.
  const isCurrent = await workspace.journal.freshen();
  const counts = await count(store, scope);
  if (isCurrent) cache.set(schema.id, { position, counts });
  return counts;
}
