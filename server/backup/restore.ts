import { rebuildDerived } from '../model/log/derived.ts';
import { lastPosition } from '../model/log/entries.ts';
import { openStore } from '../store/open.ts';
import type { Store } from '../store/store.ts';
import { readArchive } from './archive.ts';
import { Claim } from './claim.ts';
import { type ArchiveRecord, archivedTables, BackupFailure, tableOf } from './records.ts';
import { withWorkspace } from './workspace.ts';

type Records = AsyncIterable<ArchiveRecord>;

const batch = { records: 1000, characters: 4_000_000 };

/** Loads an archive into an empty store, all or nothing, and gives the position of its log. */
export async function restore(path: string, location: string): Promise<number> {
  const records = await standingRecords(path);
  return withWorkspace(await openStore(location, { forRestore: true }), async (workspace) => {
    const claim = await Claim.on(workspace.store);
    try {
      await load(workspace.store, claim, records);
      await rebuildDerived(workspace);
    } catch (error) {
      // If this fails too, the claim stays and keeps the store from being served.
      await claim
        .empty()
        .then(() => claim.release())
        .catch(() => undefined);
      throw error;
    }
    await claim.release();
    return lastPosition(workspace.store);
  });
}

const keyOf = ({ table, row }: ArchiveRecord) => `${table} ${row.id}`;

/** Reads the archive through, which proves it whole. Then it gives each row's last record, and none that was purged. */
async function standingRecords(path: string): Promise<Records> {
  const amendments = new Map<string, number>();
  const purged = new Set<unknown>();
  for await (const record of readArchive(path)) {
    if (record.amends) amendments.set(keyOf(record), (amendments.get(keyOf(record)) ?? 0) + 1);
    if ('purged' in record.row && record.row.purged) purged.add(record.row.id);
  }
  return (async function* () {
    for await (const record of readArchive(path)) {
      const later = (amendments.get(keyOf(record)) ?? 0) - (record.amends ? 1 : 0);
      if (record.amends) amendments.set(keyOf(record), later);
      const isPurged = record.table !== 'log' && 'document' in record.row && purged.has(record.row.document);
      if (later === 0 && !isPurged) yield record;
    }
  })();
}

async function* inBatches(records: Records): AsyncGenerator<ArchiveRecord[]> {
  let [gathered, characters]: [ArchiveRecord[], number] = [[], 0];
  for await (const record of records) {
    characters += record.content?.length ?? 0;
    if (gathered.push(record) < batch.records && characters < batch.characters) continue;
    yield gathered;
    [gathered, characters] = [[], 0];
  }
  yield gathered;
}

/** A batch's inserts are made at once, so that they share a commit. */
async function load(store: Store, claim: Claim, records: Records): Promise<void> {
  async function insert({ table, row, content }: ArchiveRecord) {
    if ((await tableOf(store, table).insert(row, content)) === 'written') return;
    throw new BackupFailure(`The row ${row.id} clashes with another in ${table}.`);
  }

  let loaded = 0;
  for await (const gathered of inBatches(records)) {
    await claim.confirm();
    // No insert may still be under way when a failure empties the store.
    for (const outcome of await Promise.allSettled(gathered.map(insert))) {
      if (outcome.status === 'rejected') throw outcome.reason;
    }
    loaded += gathered.length;
  }
  const counts = await Promise.all(archivedTables.map((table) => store[table].count({})));
  if (counts.reduce((sum, count) => sum + count) !== loaded) {
    throw new BackupFailure('Something else wrote to the store meanwhile. Stop it, and restore again.');
  }
}
