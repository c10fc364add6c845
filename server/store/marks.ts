import { setTimeout } from 'node:timers/promises';
import type { MarkRow } from './rows.ts';
import type { Table } from './store.ts';

/** The mark that is set while a restore runs. A store that has it is incomplete, and is never served. */
export const restoreMarkId = 'restoring';

/** The mark that SQLite sets while an upgrade is unfinished. */
export const upgradeMarkId = 'upgrading';

const holdMarkId = 'holding';

/**
 * In milliseconds. It limits both a hold and the wait for one, so that a crashed backup or a wrong clock cannot
 * block updates for long.
 */
const maxHoldTime = 2000;

/** Makes every process delay its updates briefly, for a backup's snapshot. Inserts, and so saves, go on. */
export const holdUpdates = (marks: Table<MarkRow>): Promise<void> =>
  marks.put([{ id: holdMarkId, edition: Date.now() }]);

export const releaseUpdates = (marks: Table<MarkRow>): Promise<void> => marks.remove({ id: holdMarkId });

export async function waitForHoldRelease(marks: Table<MarkRow>): Promise<void> {
  const deadline = Date.now() + maxHoldTime;
  while (Date.now() < deadline) {
    const hold = await marks.get(holdMarkId);
    if (!hold || Date.now() > hold.edition + maxHoldTime) return;
    await setTimeout(25);
  }
}
