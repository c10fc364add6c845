import { isDerived } from '../model/log/derived-entries.ts';
import { idAtPosition, lastPosition } from '../model/log/entries.ts';
import { allOf, batchesOf } from '../model/paging.ts';
import type { Workspace } from '../model/workspace.ts';
import { holdUpdates, releaseUpdates } from '../store/marks.ts';
import type { LogRow, Row } from '../store/rows.ts';
import type { Store } from '../store/store.ts';
import { tables } from '../store/tables.ts';
import {
  type ArchivedTable,
  archivedTables,
  type ArchiveRecord,
  BackupError,
  batchesBySize,
  tableOf,
} from './records.ts';

type Records<Result = void> = AsyncGenerator<ArchiveRecord, Result>;

const roundsBeforePause = 3;
const maxRounds = 100;

/**
 * A consistent snapshot of a store at one log position, taken during writes and without a database transaction.
 *
 * It works like the pre-copy phase of a live migration: copy every table, then in catch-up rounds copy again the
 * rows that the log shows were written meanwhile. A round that finds only inserts is the last, since every copied
 * row is then current. If updates keep coming, servers are asked to pause them briefly.
 */
export class Snapshot {
  /** The position of the last log entry that has been copied. */
  position = 0;

  private readonly store: Store;

  constructor(private readonly workspace: Workspace) {
    this.store = workspace.store;
  }

  async *records(): Records {
    const start = await this.#logEnd();
    for await (const entries of this.#entriesUpTo(start)) yield* this.#recordsOf('log', entries);
    for (const table of archivedTables.filter((table) => table !== 'log')) {
      for await (const rows of batchesOf(tableOf(this.store, table), {})) yield* this.#recordsOf(table, rows);
    }

    let rounds = 0;
    try {
      while (!(yield* this.#catchUp())) {
        if (++rounds >= roundsBeforePause) await holdUpdates(this.store.marks);
        if (rounds === maxRounds) throw new BackupError('The store changes faster than it can be copied.');
      }
    } finally {
      if (rounds >= roundsBeforePause) await releaseUpdates(this.store.marks);
    }
  }

  /** Copies the new log entries and their rows. Returns true if all those rows were inserts, never updated since. */
  async *#catchUp(): Records<boolean> {
    let hasOnlyInserts = true;
    for await (const entries of this.#entriesUpTo(await this.#logEnd())) {
      yield* this.#recordsOf('log', entries);
      const unchanged = new Set<string>();
      for (const [table, rows] of await rowsChangedBy(this.store, entries)) {
        for await (const record of this.#recordsOf(table, rows)) {
          if (!('edition' in record.row && record.row.edition !== 0)) unchanged.add(record.row.id);
          yield { ...record, amends: true };
        }
      }
      hasOnlyInserts &&= entries.every((entry) => isDerived(entry) || unchanged.has(entry.subject));
    }
    return hasOnlyInserts;
  }

  /**
   * Flushes the outbox and returns the log's last position, which then covers every write committed before the call.
   * Flushing here lets a backup work with no server running.
   */
  async #logEnd(): Promise<number> {
    if (!(await this.workspace.outbox.flushForRead())) {
      throw new BackupError("The store's disk is too full to log its last writes. Make some room first.");
    }
    return lastPosition(this.store);
  }

  async *#entriesUpTo(end: number): AsyncGenerator<LogRow[]> {
    while (this.position < end) {
      const limit = Math.min(end - this.position, 500);
      const entries = await this.store.log.find({ after: [idAtPosition(this.position)], limit });
      this.position = Number(entries.at(-1)?.id ?? end);
      yield entries;
    }
  }

  async *#recordsOf(table: ArchivedTable, rows: readonly Row[]): Records {
    if (!tables[table].hasContent) return yield* rows.map((row) => ({ table, row }));
    const source = tableOf(this.store, table);
    for (const batch of batchesBySize(rows)) {
      const contents = await Promise.all(batch.map(({ id }) => source.content(id)));
      for (const [index, row] of batch.entries()) {
        const content = contents[index];
        if (content !== undefined) yield { table, row, content };
        // Missing content means damage, unless a purge has just removed the row too.
        else if (await source.get(row.id)) {
          throw new BackupError(`The content of ${row.id} is missing from ${table}. Run “recension verify”.`);
        }
      }
    }
  }
}

/**
 * Loads the rows that these log entries changed, and the dependent rows that have no entries of their own: initial
 * revisions, schema versions, aliases and publications.
 */
async function rowsChangedBy(store: Store, entries: readonly LogRow[]): Promise<[ArchivedTable, Row[]][]> {
  const subjectsIn = (table: string) =>
    entries.flatMap((entry) => (entry.table === table ? entry.subject : []));
  const found: [ArchivedTable, Row[]][] = [];
  for (const table of new Set(entries.map((entry) => entry.table))) {
    found.push([table, await allOf(tableOf(store, table), { id: subjectsIn(table) })]);
  }
  const renamed = entries.filter(({ fields }) => fields.includes('name')).map(({ subject }) => subject);
  return [
    ...found,
    // An `initial` revision has its document's id in `line`.
    ['revisions', await allOf(store.revisions, { line: subjectsIn('documents') })],
    ['versions', await allOf(store.versions, { schema: subjectsIn('schemas') })],
    ['aliases', await allOf(store.aliases, { target: renamed })],
    // Read last: a change that is no longer pending above has its publication by now.
    ['publications', await allOf(store.publications, { id: entries.filter(isDerived).map(({ id }) => id) })],
  ];
}
