import { StoreError } from '../../store/store.ts';
import type { Workspace } from '../workspace.ts';
import { derive } from './derived.ts';
import { appendOnce, entryFor } from './entries.ts';
import { Feed } from './feed.ts';
import { type Pending, readPending, settle } from './pending.ts';

/** Long enough for busy writers to share a batch, short enough to feel live. */
const gatheringTime = 100;
/** A run has a fixed cost, so a busy journal gathers for longer: this much for each row of its last batch. */
const [gatheringPerRow, longestGathering] = [25, 500];
/** How soon the writes of a process that died are picked up. */
const sweepInterval = 1000;

const keyOf = ({ table, row }: Pending) => `${table} ${row.id} ${row.edition}`;

/**
 * Copies pending writes to the numbered log, updates what is derived from them, and clears their mark.
 * Every step can be repeated, so any number of processes can do this at once, and a crash only delays it.
 * Words are indexed in a lane of their own, so that a large document delays neither events nor statuses.
 */
export class Outbox {
  readonly feed: Feed;
  #timer?: NodeJS.Timeout;
  /** When the run that a write asked for is to begin. */
  #due = Infinity;
  #lastBatchSize = 0;
  #stopped = false;
  #copying: Promise<void> = Promise.resolve();
  #queued?: Promise<void>;
  /** The batches in the slow lane, in their order. */
  readonly #finishing = new Set<Promise<void>>();
  /** The rows of those batches: in the log, and still marked. */
  readonly #inHand = new Set<string>();

  constructor(private readonly workspace: Workspace) {
    this.feed = new Feed(workspace);
  }

  /** Says that there may be something to do. An urgent write waits no longer when there are many others. */
  wake({ isUrgent = false } = {}): void {
    const forLoad = isUrgent ? 0 : Math.min(this.#lastBatchSize * gatheringPerRow, longestGathering);
    const delay = Math.max(gatheringTime, forLoad);
    if (performance.now() + delay >= this.#due) return;
    this.#due = performance.now() + delay;
    this.#schedule(delay);
  }

  /** Resolves once every write that was committed before the call is in the log and in all that is derived. */
  async flush(): Promise<void> {
    await this.#copy();
    await Promise.all(this.#finishing);
  }

  /** Catches up as far as a read needs. False means that the disk is full, and the read must do with what there is. */
  async flushForRead({ withWords = false } = {}): Promise<boolean> {
    try {
      await (withWords ? this.flush() : this.#copy());
      return true;
    } catch (error) {
      if (error instanceof StoreError && error.reason === 'full') return false;
      throw error;
    }
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    await Promise.allSettled([this.feed.close(), this.#copying]);
    await Promise.allSettled(this.#finishing);
  }

  #schedule(delay: number): void {
    clearTimeout(this.#timer);
    if (this.#stopped) return;
    this.#timer = setTimeout(() => {
      this.#due = Infinity;
      void this.#copy()
        .catch(this.workspace.report)
        .then(() => {
          if (this.#due === Infinity) this.#schedule(sweepInterval);
        });
    }, delay).unref();
  }

  /** Callers who come while a run is under way share the next one. */
  #copy(): Promise<void> {
    const run = async () => {
      this.#queued = undefined;
      const start = Date.now();
      while (!this.#stopped) {
        const { due, isCut } = await readPending(this.workspace.store, start);
        await this.#copyBatch(due.filter((one) => !this.#inHand.has(keyOf(one))));
        if (!isCut) return;
        // What lies beyond comes into view only when these have lost their marks.
        await Promise.all([...this.#finishing, new Promise(setImmediate)]);
      }
    };
    return (this.#queued ??= this.#copying = this.#copying.then(run, run));
  }

  async #copyBatch(batch: readonly Pending[]): Promise<void> {
    this.#lastBatchSize = batch.length;
    if (batch.length === 0) return;
    const { store, report } = this.workspace;
    const entries = batch
      .flatMap(({ table, row }) => row.changes.map((change) => entryFor(table, row, change)))
      .sort((a, b) => (a.change < b.change ? -1 : 1));
    const slowPart = await derive(this.workspace, batch, await appendOnce(store, entries));

    for (const one of batch) this.#inHand.add(keyOf(one));
    const finishing = Promise.allSettled(this.#finishing)
      .then(async () => {
        if (this.#stopped) return;
        await slowPart();
        await settle(store, batch);
      })
      .finally(() => {
        this.#finishing.delete(finishing);
        for (const one of batch) this.#inHand.delete(keyOf(one));
      });
    this.#finishing.add(finishing);
    finishing.catch(report);
  }
}
