import { setTimeout } from 'node:timers/promises';
import type { MarkRow } from './rows.ts';
import type { Table } from './store.ts';

/** Set before a restore's first row and removed after its last. A store that has it is never served. */
export const restoring = 'restoring';

const holding = 'holding';

/** In milliseconds. It bounds the wait too, so neither a backup that dies nor a wrong clock stops updates for long. */
const holdTime = 2000;

/** Asks every process to let updates wait for a moment. Inserts, and so saves, go on. */
export const holdUpdates = (marks: Table<MarkRow>): Promise<void> =>
  marks.put([{ id: holding, edition: Date.now() }]);

export const releaseUpdates = (marks: Table<MarkRow>): Promise<void> => marks.remove({ id: holding });

export async function waitOutHold(marks: Table<MarkRow>): Promise<void> {
  const deadline = Date.now() + holdTime;
  while (Date.now() < deadline) {
    const hold = await marks.get(holding);
    if (!hold || Date.now() > hold.edition + holdTime) return;
    await setTimeout(25);
  }
}
