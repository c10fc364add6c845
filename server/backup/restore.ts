import { lastPosition } from '../model/log/entries.ts';
import { rebuildAndFinishUpgrade } from '../model/upgrade.ts';
import { pauseAllWebhooks } from '../model/webhooks/webhooks.ts';
import { openStore } from '../store/open.ts';
import type { DocumentRow } from '../store/rows.ts';
import type { Store } from '../store/store.ts';
import { readArchive } from './archive.ts';
import { assertUnused, RestoreLock } from './restore-lock.ts';
import { type ArchiveRecord, archivedTables, BackupError, tableOf } from './records.ts';
import { withWorkspace } from './workspace.ts';

type Records = AsyncIterable<ArchiveRecord>;

const maxBatch = { records: 1000, characters: 4_000_000 };

/** Loads an archive into an empty store, all or nothing, and returns the last position of the restored log. */
export async function restore(path: string, location: string): Promise<number> {
  const records = await latestRecords(path);
  const store = await openStore(location, { forRestore: true, beforeUpgrade: assertUnused });
  return withWorkspace(store, async (workspace) => {
    const lock = await RestoreLock.acquire(store);
    try {
      await load(store, lock, records);
      await pauseAllWebhooks(workspace);
      await rebuildAndFinishUpgrade(workspace);
    } catch (error) {
      // Roll back. If the rollback fails too, the lock stays and keeps servers off the half-restored store.
      await lock
        .clearStore()
        .then(() => lock.release())
        .catch(() => undefined);
      throw error;
    }
    await lock.release();
    return lastPosition(store);
  });
}

const keyOf = ({ table, row }: ArchiveRecord) => `${table} ${row.id}`;

/** The purges that an archive knows of. */
class Purges {
  readonly #documents = new Set<unknown>();
  /** The schemas in which a document was purged while the backup ran. */
  readonly #schemas = new Set<unknown>();

  note({ table, row, amends }: ArchiveRecord): void {
    const { id, schema, purged } = row as DocumentRow;
    if (table !== 'documents' || !purged) return;
    this.#documents.add(id);
    if (amends) this.#schemas.add(schema);
  }

  /** Whether a purge deletes the row. The backup may have copied it before that. */
  reach({ table, row }: ArchiveRecord): boolean {
    // A job's report may quote the document.
    if (table === 'jobs') return 'schema' in row && this.#schemas.has(row.schema);
    // The nameless removal stays, since copies of what is published learn of the purge by it.
    if (table === 'log' || ('isNamed' in row && row.isNamed === false)) return false;
    return 'document' in row && this.#documents.has(row.document);
  }
}

/**
 * Reads the archive in two passes. The first verifies the checksum, and notes which rows were amended or purged. The
 * second, which is returned, yields only the latest record of each row and skips the rows of purged documents.
 */
async function latestRecords(path: string): Promise<Records> {
  const amendments = new Map<string, number>();
  const purges = new Purges();
  for await (const record of readArchive(path)) {
    if (record.amends) amendments.set(keyOf(record), (amendments.get(keyOf(record)) ?? 0) + 1);
    purges.note(record);
  }
  return (async function* () {
    for await (const record of readArchive(path)) {
      const laterAmendments = (amendments.get(keyOf(record)) ?? 0) - (record.amends ? 1 : 0);
      if (record.amends) amendments.set(keyOf(record), laterAmendments);
      if (laterAmendments === 0 && !purges.reach(record)) yield record;
    }
  })();
}

async function* inBatches(records: Records): AsyncGenerator<ArchiveRecord[]> {
  let [batch, characters]: [ArchiveRecord[], number] = [[], 0];
  for await (const record of records) {
    characters += record.content?.length ?? 0;
    if (batch.push(record) < maxBatch.records && characters < maxBatch.characters) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  yield batch;
}

/** Inserts the records. A batch's inserts run concurrently, so that the store can use one group commit for them. */
async function load(store: Store, lock: RestoreLock, records: Records): Promise<void> {
  async function insert({ table, row, content }: ArchiveRecord) {
    if ((await tableOf(store, table).insert(row, content)) === 'written') return;
    throw new BackupError(`The row ${row.id} clashes with another in ${table}.`);
  }

  let loaded = 0;
  for await (const batch of inBatches(records)) {
    await lock.assertHeld();
    // Wait for every insert before throwing, or a late one could land after the rollback.
    for (const outcome of await Promise.allSettled(batch.map(insert))) {
      if (outcome.status === 'rejected') throw outcome.reason;
    }
    loaded += batch.length;
  }
  const counts = await Promise.all(archivedTables.map((table) => store[table].count({})));
  if (counts.reduce((sum, count) => sum + count) !== loaded) {
    throw new BackupError('Something else wrote to the store meanwhile. Stop it, and restore again.');
  }
}
