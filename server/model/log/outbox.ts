import { StoreError } from '../../store/store.ts';
import { Session } from '../session.ts';
import type { Workspace } from '../workspace.ts';
import { updateProjections } from './projections.ts';
import { withDerivedEntries, withNewestFinal } from './derived-entries.ts';
import { appendOnce, entryFor } from './entries.ts';
import { LogFeed } from './feed.ts';
import { type PendingRow, readPending, clearPending } from './pending.ts';

/** Milliseconds from a write to its relay: long enough for busy writers to share a batch, short enough to feel live. */
const minBatchDelay = 100;
/** A run has a fixed cost, so under load the delay grows with the number of rows in the last batch. */
const [delayPerRow, maxBatchDelay] = [25, 500];
/** How often an idle outbox looks for pending rows, such as those left by a process that died. */
const idlePollInterval = 1000;

const keyOf = ({ table, row }: PendingRow) => `${table} ${row.id} ${row.edition}`;

/**
 * The relay of a transactional outbox. Each write records its change in the row itself and marks the row `pending`.
 * The relay copies those changes to the numbered log, updates the projections, and clears the marks.
 *
 * Every step is idempotent, so any number of processes can relay at once, and a crash only delays the work. Search
 * indexing has a queue of its own, so that a large document delays neither events nor statuses.
 */
export class Outbox {
  readonly feed: LogFeed;
  #timer?: NodeJS.Timeout;
  /** When the run that `wake` scheduled begins, or Infinity if there is none. */
  #nextRunAt = Infinity;
  #lastBatchSize = 0;
  #stopped = false;
  #relaying: Promise<void> = Promise.resolve();
  #queued?: Promise<void>;
  /** The batches that are queued for search indexing, oldest first. */
  readonly #indexing = new Set<Promise<void>>();
  /** The rows of the batches in `#indexing`. They are logged but still marked pending, so later runs must skip them. */
  readonly #inFlight = new Set<string>();

  constructor(private readonly workspace: Workspace) {
    this.feed = new LogFeed(workspace);
  }

  /** Schedules a run after a write. An urgent write gets the shortest delay even under load. */
  wake({ isUrgent = false } = {}): void {
    const loadDelay = isUrgent ? 0 : Math.min(this.#lastBatchSize * delayPerRow, maxBatchDelay);
    const delay = Math.max(minBatchDelay, loadDelay);
    if (performance.now() + delay >= this.#nextRunAt) return;
    this.#nextRunAt = performance.now() + delay;
    this.#schedule(delay);
  }

  /** Resolves once every write that was committed before the call is in the log and in all projections. */
  async flush(): Promise<void> {
    await this.#relay();
    await Promise.all(this.#indexing);
  }

  /**
   * Flushes before a read of the log or a projection; `withWords` also waits for the search index. Returns false
   * when the disk is full, in which case the read goes ahead on stale data.
   */
  async flushForRead({ withWords = false } = {}): Promise<boolean> {
    try {
      await (withWords ? this.flush() : this.#relay());
      return true;
    } catch (error) {
      if (error instanceof StoreError && error.reason === 'full') return false;
      throw error;
    }
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    await Promise.allSettled([this.feed.close(), this.#relaying]);
    await Promise.allSettled(this.#indexing);
  }

  #schedule(delay: number): void {
    clearTimeout(this.#timer);
    if (this.#stopped) return;
    this.#timer = setTimeout(() => {
      this.#nextRunAt = Infinity;
      void this.#relay()
        .catch(this.workspace.report)
        .then(() => {
          if (this.#nextRunAt === Infinity) this.#schedule(idlePollInterval);
        });
    }, delay).unref();
  }

  /** Relays all pending rows. Runs never overlap: callers who arrive during one share the next. */
  #relay(): Promise<void> {
    const run = async () => {
      this.#queued = undefined;
      const start = Date.now();
      while (!this.#stopped) {
        const { due, hasMore } = await readPending(this.workspace.store, start);
        await this.#relayBatch(due.filter((one) => !this.#inFlight.has(keyOf(one))));
        if (!hasMore) return;
        // The next batch can be read only after this one's pending marks are cleared.
        await Promise.all([...this.#indexing, new Promise(setImmediate)]);
      }
    };
    return (this.#queued ??= this.#relaying = this.#relaying.then(run, run));
  }

  async #relayBatch(batch: readonly PendingRow[]): Promise<void> {
    this.#lastBatchSize = batch.length;
    if (batch.length === 0) return;
    const { store, report } = this.workspace;
    const changes = batch
      .flatMap(({ table, row }) => row.changes.map((change) => entryFor(table, row, change)))
      .sort((a, b) => (a.change < b.change ? -1 : 1));
    const entries = await withDerivedEntries(await Session.ofServer(this.workspace), changes);
    const position = await appendOnce(store, entries, (entry) => withNewestFinal(store, entry));
    const indexAndSweep = await updateProjections(this.workspace, batch, position);

    for (const one of batch) this.#inFlight.add(keyOf(one));
    const indexing = Promise.allSettled(this.#indexing)
      .then(async () => {
        if (this.#stopped) return;
        await indexAndSweep();
        await clearPending(store, batch);
      })
      .finally(() => {
        this.#indexing.delete(indexing);
        for (const one of batch) this.#inFlight.delete(keyOf(one));
      });
    this.#indexing.add(indexing);
    indexing.catch(report);
  }
}
