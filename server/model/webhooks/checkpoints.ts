import type { CheckpointRow, WebhookRow } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';

/** How long a killed process holds up its webhooks, in milliseconds. It outlasts a backup's hold on updates. */
const leaseTime = 5000;
const renewalInterval = 1500;

/** The position of the log after which the webhook's next event lies. */
export const positionOf = ({ start }: WebhookRow, checkpoint?: CheckpointRow): number =>
  Math.max(start, checkpoint?.position ?? 0);

/** Ends a webhook's backoff. If a process holds the lease, an attempt is under way already. */
export async function endBackoff({ checkpoints }: Store, webhook: string): Promise<void> {
  const row = await checkpoints.get(webhook);
  if (!row || row.failures === 0 || row.leasedUntil > Date.now()) return;
  await checkpoints.replace({ ...row, edition: row.edition + 1, failures: 0, retryAt: 0 }, row.edition);
}

/**
 * One process's right to send a webhook's events, which it renews until it lets go. The checkpoint's edition is a
 * fencing token: a process that stalled and lost the lease cannot move the position any more.
 */
export class Lease {
  readonly #lost = new AbortController();
  readonly #renewing = setInterval(() => void this.save({}).catch(() => this.#lost.abort()), renewalInterval);
  #writing: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly store: Store,
    public checkpoint: CheckpointRow,
  ) {}

  /** `seen` is the checkpoint as it was read, with its lease run out. Returns undefined if another process is quicker. */
  static async take(store: Store, id: string, seen?: CheckpointRow): Promise<Lease | undefined> {
    const before = seen ?? { id, edition: 0, position: 0, failures: 0, retryAt: 0 };
    const row = { ...before, edition: before.edition + 1, leasedUntil: Date.now() + leaseTime };
    const outcome = await (seen
      ? store.checkpoints.replace(row, seen.edition)
      : store.checkpoints.insert(row));
    return outcome === 'written' ? new Lease(store, row) : undefined;
  }

  /** Aborts when the lease is lost. */
  get signal(): AbortSignal {
    return this.#lost.signal;
  }

  /** Stores the edits and renews the lease. Writes take turns, since each needs the edition of the one before. */
  save(edits: Partial<CheckpointRow>): Promise<void> {
    const write = async () => {
      const { edition } = this.checkpoint;
      const next = {
        ...this.checkpoint,
        edition: edition + 1,
        leasedUntil: Date.now() + leaseTime,
        ...edits,
      };
      if ((await this.store.checkpoints.replace(next, edition)) === 'written') this.checkpoint = next;
      else this.#lost.abort();
    };
    return (this.#writing = this.#writing.then(write, write));
  }

  release(): Promise<void> {
    clearInterval(this.#renewing);
    return this.save({ leasedUntil: 0 });
  }
}
