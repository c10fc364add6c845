import { t } from '../../language/phrase.ts';
import type { LoggedTable, Rows } from '../store/rows.ts';
import type { Tables, Where } from '../store/store.ts';
import { derivedId } from './ids.ts';
import { ApiError } from './errors.ts';
import type { Session } from './session.ts';

type StampedTable = LoggedTable | 'versions';

interface Stamp {
  requestKey: string | null;
  requestDigest: string | null;
}

export interface Idempotency {
  key: string;
  /** Sums up what the request asks for. */
  digest(): Promise<string>;
  /** What the row that commits the request is stamped with, while `once` runs. */
  current?: { table: StampedTable; stamp: Stamp };
}

export function stampFor(session: Session, table: StampedTable): Stamp {
  const current = session.idempotency?.current;
  return current?.table === table ? current.stamp : { requestKey: null, requestDigest: null };
}

/**
 * Makes a thing, unless a request with the same key already has. The key is stored in the very row that commits,
 * so a repeat is recognised after a crash and on any process. `recall` gives undefined for a row that never took effect.
 */
export async function idempotently<Name extends StampedTable, Made>(
  session: Session,
  table: Name,
  make: () => Promise<Made>,
  recall: (row: Rows[Name]) => Made | undefined | Promise<Made | undefined>,
): Promise<Made> {
  const { idempotency } = session;
  if (!idempotency) return make();
  const tables: Tables = session.store;
  const stamp = {
    requestKey: derivedId(session.user.id, idempotency.key),
    requestDigest: await idempotency.digest(),
  };

  async function earlier(): Promise<Made | undefined> {
    const where = { requestKey: stamp.requestKey } as object as Where<Rows[Name]>;
    for (const row of await tables[table].find({ where, limit: 100 })) {
      const made = await recall(row);
      if (made === undefined) continue;
      if (row.requestDigest === stamp.requestDigest) return made;
      throw new ApiError('invalid', t`This Idempotency-Key was already used for a different request.`);
    }
    return undefined;
  }

  const before = await earlier();
  if (before !== undefined) return before;
  idempotency.current = { table, stamp };
  try {
    return await make();
  } catch (error) {
    // The write that this one lost to may be its own twin.
    const twin = error instanceof ApiError ? await earlier() : undefined;
    if (twin === undefined) throw error;
    return twin;
  } finally {
    idempotency.current = undefined;
  }
}
