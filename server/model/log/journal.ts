import type { LoggedTable } from '../../store/rows.ts';
import type { Workspace } from '../workspace.ts';
import { derive } from './derived.ts';
import { type Entry, entryFor, idAtPosition, lastPosition } from './entries.ts';

const tables: readonly LoggedTable[] = [
  'settings',
  'users',
  'tokens',
  'roles',
  'schemas',
  'documents',
  'revisions',
  'assignments',
  'comments',
];
const batchSize = 500;
/** Long enough for busy writers to share a batch, short enough to feel live. */
const gatheringTime = 100;
/** How soon the writes of a process that died are picked up. */
const sweepInterval = 1000;

/**
 * Copies pending writes to the numbered log, updates what is derived from them, and clears their mark.
 * Every step can be repeated, so any number of processes can do this at once, and a crash only delays it.
 */
export class Journal {
  #timer?: NodeJS.Timeout;
  #woken = false;
  #stopped = false;
  #running: Promise<void> = Promise.resolve();
  #queued?: Promise<void>;

  constructor(private readonly workspace: Workspace) {}

  /** Says that there may be something to do. */
  wake(): void {
    if (this.#woken) return;
    this.#woken = true;
    this.#schedule(gatheringTime);
  }

  /** Resolves once every write that was committed before the call is in the log and in what is derived. */
  catchUp(): Promise<void> {
    const run = async () => {
      this.#queued = undefined;
      const start = Date.now();
      while (await this.#copyBatch(start)) await new Promise(setImmediate);
    };
    return (this.#queued ??= this.#running = this.#running.then(run, run));
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    await this.#running.catch(() => undefined);
  }

  #schedule(delay: number): void {
    clearTimeout(this.#timer);
    if (this.#stopped) return;
    this.#timer = setTimeout(() => {
      this.#woken = false;
      void this.catchUp()
        .catch(this.workspace.report)
        .then(() => {
          if (!this.#woken) this.#schedule(sweepInterval);
        });
    }, delay).unref();
  }

  /** True when more is waiting from before `start`. */
  async #copyBatch(start: number): Promise<boolean> {
    if (this.#stopped) return false;
    const { store } = this.workspace;
    const batches = await Promise.all(
      tables.map(async (table) => ({ table, rows: await store.pending(table, batchSize) })),
    );
    // The tables are not read at one instant. Leaving out what began after the reading did, and what lies beyond
    // a full batch, keeps a revision from entering the log before its document.
    const ends = batches.flatMap(({ rows }) => rows[batchSize - 1]?.pending ?? []).sort();
    const [end] = ends;
    const isDue = ({ id, time }: { id: string; time: number }) =>
      time <= start && (end === undefined || id <= end);

    const entries = batches
      .flatMap(({ table, rows }) =>
        rows.flatMap((row) => row.changes.filter(isDue).map((one) => entryFor(table, row, one))),
      )
      .sort((a, b) => (a.change < b.change ? -1 : 1));
    if (entries.length === 0) return false;

    const position = await this.#append(entries);
    await derive(this.workspace, entries, position);
    const settled = await Promise.all(
      batches.map(async ({ table, rows }) => {
        const done = rows.filter(({ changes }) => changes.every(isDue));
        if (done.length > 0) await store.settle(table, done);
        return done.length;
      }),
    );
    return end !== undefined && settled.some((count) => count > 0);
  }

  /** Gives a position by which all the entries are in the log. */
  async #append(entries: readonly Entry[]): Promise<number> {
    const { store } = this.workspace;
    for (;;) {
      // The end is read first: whatever is logged after that takes the position that we would, and we try again.
      const position = await lastPosition(store);
      const change = entries.map((entry) => entry.change);
      const logged = await store.log.find({ where: { change }, order: ['change'], limit: change.length });
      const known = new Set(logged.map((entry) => entry.change));
      const fresh = entries.filter((entry) => !known.has(entry.change));
      if (fresh.length === 0) return Math.max(position, ...logged.map(({ id }) => Number(id)));
      const numbered = fresh.map((entry, index) => ({ ...entry, id: idAtPosition(position + 1 + index) }));
      if (await store.append(numbered)) return position + fresh.length;
    }
  }
}
