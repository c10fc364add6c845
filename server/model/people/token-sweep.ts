import type { Store } from '../../store/store.ts';
import { batchesOf } from '../paging.ts';

/**
 * Deletes expired tokens, since every sign-in leaves one behind. A token with pending changes stays until the next
 * sweep.
 */
export async function sweepExpiredTokens({ tokens }: Store): Promise<void> {
  for await (const rows of batchesOf(tokens, {})) {
    const expired = rows.filter(({ expires, pending }) => expires <= Date.now() && pending === null);
    if (expired.length > 0) await tokens.remove({ id: expired.map(({ id }) => id) });
  }
}
