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
  BackupFailure,
  portionsOf,
  tableOf,
} from './records.ts';

type Records<Result = void> = AsyncGenerator<ArchiveRecord, Result>;

const roundsBeforeHolding = 3;
const mostRounds = 100;

/**
 * The store as of one position in its log, read while others write, and with no help from the database.
 *
 * It copies every table, and then, round by round, again the rows that the log says have changed meanwhile.
 * It ends with a round that brings only new rows: no row that was copied has changed since, so all are of one moment.
 */
export class Snapshot {
  /** How far the log has been copied. */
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
      while (!(yield* this.#round())) {
        if (++rounds >= roundsBeforeHolding) await holdUpdates(this.store.marks);
        if (rounds === mostRounds) throw new BackupFailure('The store changes faster than it can be copied.');
      }
    } finally {
      if (rounds >= roundsBeforeHolding) await releaseUpdates(this.store.marks);
    }
  }

  /** True when it brought only new rows, and read each as it was made. */
  async *#round(): Records<boolean> {
    let isQuiet = true;
    for await (const entries of this.#entriesUpTo(await this.#logEnd())) {
      yield* this.#recordsOf('log', entries);
      const unchanged = new Set<string>();
      for (const [table, rows] of await rowsBehind(this.store, entries)) {
        for await (const record of this.#recordsOf(table, rows)) {
          if (!('edition' in record.row && record.row.edition !== 0)) unchanged.add(record.row.id);
          yield { ...record, amends: true };
        }
      }
      isQuiet &&= entries.every(({ subject }) => unchanged.has(subject));
    }
    return isQuiet;
  }

  /** A position by which the log has every write that was committed before the call. No server need be running. */
  async #logEnd(): Promise<number> {
    if (!(await this.workspace.outbox.flushForRead())) {
      throw new BackupFailure("The store's disk is too full to log its last writes. Make some room first.");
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
    for (const portion of portionsOf(rows)) {
      const contents = await Promise.all(portion.map(({ id }) => source.content(id)));
      for (const [index, row] of portion.entries()) {
        const content = contents[index];
        if (content !== undefined) yield { table, row, content };
        // Unless the row has just been purged, the store is damaged.
        else if (await source.get(row.id)) {
          throw new BackupFailure(
            `The content of ${row.id} is missing from ${table}. Run “recension verify”.`,
          );
        }
      }
    }
  }
}

/** The rows that the entries changed, with those that were written ahead of them and have no entries of their own. */
async function rowsBehind(store: Store, entries: readonly LogRow[]): Promise<[ArchivedTable, Row[]][]> {
  const subjectsIn = (table: string) =>
    entries.flatMap((entry) => (entry.table === table ? entry.subject : []));
  const found: [ArchivedTable, Row[]][] = [];
  for (const table of new Set(entries.map((entry) => entry.table))) {
    found.push([table, await allOf(tableOf(store, table), { id: subjectsIn(table) })]);
  }
  const renamed = entries.filter(({ fields }) => fields.includes('name')).map(({ subject }) => subject);
  return [
    ...found,
    // The line of `initial` is its document's id.
    ['revisions', await allOf(store.revisions, { line: subjectsIn('documents') })],
    ['versions', await allOf(store.versions, { schema: subjectsIn('schemas') })],
    ['aliases', await allOf(store.aliases, { target: renamed })],
  ];
}
