import { restoreMarkId } from '../store/marks.ts';
import type { MarkRow } from '../store/rows.ts';
import type { Store } from '../store/store.ts';
import { archivedTables, BackupError, derivedTables, tableOf } from './records.ts';

const lockLostError = () => new BackupError('Another restore has started on this store.');

const notEmptyError = () => new BackupError('The store is not empty. Restore into a new file or database.');

/** Throws if a server has used the store. It reads only tables that every format has, so it can precede an upgrade. */
export async function assertUnused({ marks, users }: Pick<Store, 'marks' | 'users'>): Promise<void> {
  if (!(await marks.get(restoreMarkId)) && (await users.count({})) > 0) throw notEmptyError();
}

/**
 * An exclusive lock on a store for the length of a restore. The lock is a row in the store, so it outlives a crash
 * and keeps servers from opening a half-restored store. The row's edition is a fencing token: a later restore takes
 * the lock over, and the earlier one fails at its next check.
 */
export class RestoreLock {
  private constructor(
    private readonly store: Store,
    private readonly mark: MarkRow,
  ) {}

  /** Locks an empty store. If an earlier restore was interrupted, takes its lock over and deletes what it loaded. */
  static async acquire(store: Store): Promise<RestoreLock> {
    const earlier = await store.marks.get(restoreMarkId);
    const firstRows = await Promise.all(
      archivedTables.map((table) => tableOf(store, table).find({ limit: 1 })),
    );
    if (!earlier && firstRows.flat().length > 0) throw notEmptyError();
    const mark = { id: restoreMarkId, edition: Math.max(Date.now(), (earlier?.edition ?? 0) + 1) };
    const outcome = await (earlier ? store.marks.replace(mark, earlier.edition) : store.marks.insert(mark));
    if (outcome !== 'written') throw lockLostError();
    const lock = new RestoreLock(store, mark);
    if (earlier) await lock.clearStore();
    return lock;
  }

  /** Throws if another restore has taken the lock over. */
  async assertHeld(): Promise<void> {
    if ((await this.store.marks.get(restoreMarkId))?.edition !== this.mark.edition) throw lockLostError();
  }

  async clearStore(): Promise<void> {
    for (const table of [...archivedTables, ...derivedTables, 'search'] as const) {
      await this.assertHeld();
      await this.store[table].remove({});
    }
  }

  /** Commits the restore: removing the lock is the single write that makes the store usable. */
  async release(): Promise<void> {
    await this.assertHeld();
    await this.store.marks.remove(this.mark);
  }
}
