import { expect, vi } from 'vitest';
import { commitsBeforeThread } from '../../../server/store/sqlite/connection.ts';
import { Writer } from '../../../server/store/sqlite/writer.ts';
import type { Store } from '../../../server/store/store.ts';

/** Writes to a SQLite store until its writer thread has taken over. */
export async function startWriterThread(store: Store): Promise<void> {
  const write = () => store.marks.remove({ id: 'none' });
  const commit = vi.spyOn(Writer.prototype, 'commit');
  for (let count = 0; count < commitsBeforeThread; count++) await write();
  await vi.waitFor(() => write().then(() => expect(commit).toHaveBeenCalled()), 20_000);
  commit.mockRestore();
}
