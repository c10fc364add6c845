import { setImmediate } from 'node:timers/promises';
import type { Store } from '../../store/store.ts';

const batchSize = 500;

/** Each sign-in leaves a token behind. One whose changes are not in the log yet stays for the next sweep. */
export async function sweepExpiredTokens({ tokens }: Store): Promise<void> {
  for (let after: string[] | undefined; ; await setImmediate()) {
    const rows = await tokens.find({ after, limit: batchSize });
    const expired = rows.filter(({ expires, pending }) => expires <= Date.now() && pending === null);
    if (expired.length > 0) await tokens.remove({ id: expired.map(({ id }) => id) });
    const last = rows[batchSize - 1];
    if (!last) return;
    after = [last.id];
  }
}
