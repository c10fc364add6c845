import type { Store } from '../../store/store.ts';
import { batchesOf } from '../paging.ts';

/** Each sign-in leaves a token behind. One whose changes are not in the log yet stays for the next sweep. */
export async function sweepExpiredTokens({ tokens }: Store): Promise<void> {
  for await (const rows of batchesOf(tokens, {})) {
    const expired = rows.filter(({ expires, pending }) => expires <= Date.now() && pending === null);
    if (expired.length > 0) await tokens.remove({ id: expired.map(({ id }) => id) });
  }
}
