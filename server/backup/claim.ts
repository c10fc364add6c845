import { restoring } from '../store/marks.ts';
import type { MarkRow } from '../store/rows.ts';
import type { Store } from '../store/store.ts';
import { archivedTables, BackupFailure, tableOf } from './records.ts';

const overtaken = () => new BackupFailure('Another restore has started on this store.');

/** A restore's hold on a store. While it lasts, even if its process has died, nothing else opens the store. */
export class Claim {
  private constructor(
    private readonly store: Store,
    private readonly mark: MarkRow,
  ) {}

  /** Takes an empty store, or empties one in which a restore was cut short. */
  static async on(store: Store): Promise<Claim> {
    const earlier = await store.marks.get(restoring);
    const firstRows = await Promise.all(
      archivedTables.map((table) => tableOf(store, table).find({ limit: 1 })),
    );
    if (!earlier && firstRows.flat().length > 0) {
      throw new BackupFailure('The store is not empty. Restore into a new file or database.');
    }
    const mark = { id: restoring, edition: Math.max(Date.now(), (earlier?.edition ?? 0) + 1) };
    const outcome = await (earlier ? store.marks.replace(mark, earlier.edition) : store.marks.insert(mark));
    if (outcome !== 'written') throw overtaken();
    const claim = new Claim(store, mark);
    if (earlier) await claim.empty();
    return claim;
  }

  async confirm(): Promise<void> {
    if ((await this.store.marks.get(restoring))?.edition !== this.mark.edition) throw overtaken();
  }

  async empty(): Promise<void> {
    for (const table of [...archivedTables, 'progress', 'tasks', 'search'] as const) {
      await this.confirm();
      await this.store[table].remove({});
    }
  }

  /** The one write that makes the store usable. */
  async release(): Promise<void> {
    await this.confirm();
    await this.store.marks.remove(this.mark);
  }
}
