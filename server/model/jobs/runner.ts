import type { JobRow } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';
import { Progress } from './progress.ts';

/** How often a running job writes its progress, and looks whether it was cancelled. */
const heartbeatInterval = 500;

/** How a job ended, with its result or its problem as JSON text. */
export type Ending = Pick<JobRow, 'result'> & { status: 'done' | 'failed' };

/** Applies the edits with optimistic locking. Returns undefined if the job is gone. */
export async function updateJob(
  store: Store,
  id: string,
  edits: Partial<JobRow>,
): Promise<JobRow | undefined> {
  for (;;) {
    const row = await store.jobs.get(id);
    if (!row) return undefined;
    const next = { ...row, ...edits, edition: row.edition + 1 };
    if ((await store.jobs.replace(next, row.edition)) === 'written') return next;
  }
}

/** Runs the jobs that this process accepted. Their rows let every process show and cancel them. */
export class JobRunner {
  readonly #running = new Map<AbortController, Promise<void>>();
  #isClosing = false;

  constructor(
    private readonly store: Store,
    private readonly report: (error: unknown) => void,
  ) {}

  start(id: string, work: (progress: Progress) => Promise<Ending>): void {
    const controller = new AbortController();
    if (this.#isClosing) controller.abort();
    const running = this.#run(id, controller, work)
      .catch(this.report)
      .finally(() => this.#running.delete(controller));
    this.#running.set(controller, running);
  }

  /** Stops every job after its current items, and records that it was interrupted. */
  async close(): Promise<void> {
    this.#isClosing = true;
    for (const controller of this.#running.keys()) controller.abort();
    await Promise.all(this.#running.values());
  }

  async #run(id: string, controller: AbortController, work: (progress: Progress) => Promise<Ending>) {
    const progress = new Progress(controller.signal);
    const record = (edits?: Partial<JobRow>) =>
      updateJob(this.store, id, {
        done: progress.done,
        total: progress.total,
        updated: Date.now(),
        ...edits,
      });
    let beat: Promise<void> | undefined;
    const timer = setInterval(() => {
      beat ??= record()
        .then((row) => {
          if (row?.isCancelling) controller.abort();
        }, this.report)
        .finally(() => (beat = undefined));
    }, heartbeatInterval);

    try {
      const { status, result } = await work(progress);
      const stopped = this.#isClosing ? 'interrupted' : 'cancelled';
      await record({ result, status: status === 'done' && controller.signal.aborted ? stopped : status });
    } finally {
      clearInterval(timer);
      await beat;
    }
  }
}
