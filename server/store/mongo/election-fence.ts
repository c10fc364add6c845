import type { Db } from 'mongodb';
import type { OperationTimeouts } from './operation-timeouts.ts';

/**
 * Keeps a newly elected primary from giving stale answers. It has every confirmed write, but hides the last ones from
 * `majority` reads until it has committed a write of its own (MongoDB's SERVER-53813). Between elections this costs nothing.
 */
export class ElectionFence {
  /** The last election that the driver has told of. The set-up's write has waited for those before the store was opened. */
  #latest?: string;
  /** The last election whose primary is known to show every confirmed write. */
  #settled?: string;
  #settling?: Promise<void>;

  constructor(
    private readonly db: Db,
    private readonly timeouts: OperationTimeouts,
  ) {
    db.client.on('serverDescriptionChanged', ({ newDescription: { type, electionId } }) => {
      if (type === 'RSPrimary') this.#latest = electionId?.toHexString();
    });
  }

  /** Repeats a read that a new primary may have answered, since a read can wait in the driver for the election's end. */
  async read<Result>(fetch: () => Promise<Result>): Promise<Result> {
    for (;;) {
      while (this.#settled !== this.#latest)
        await (this.#settling ??= this.#settle().finally(() => (this.#settling = undefined)));
      const election = this.#settled;
      const result = await fetch();
      if (election === this.#latest) return result;
    }
  }

  /** A `linearizable` read makes the primary write, and waits until a majority has confirmed that. */
  async #settle(): Promise<void> {
    const election = this.#latest;
    const maxTimeMS = this.db.writeConcern?.wtimeoutMS ?? 0;
    const read = { find: 'settings', filter: { _id: '' }, readConcern: { level: 'linearizable' }, maxTimeMS };
    await this.timeouts.guard(this.db.command(read));
    this.#settled = election;
  }
}
