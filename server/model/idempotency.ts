import { t } from '../../language/phrase.ts';
import type { LoggedTable, Rows } from '../store/rows.ts';
import type { Tables, Where } from '../store/store.ts';
import { ApiError } from './errors.ts';
import { derivedId } from './ids.ts';
import type { Session } from './session.ts';

type StampedTable = LoggedTable | 'versions';

/** The fields by which a row records the request that created it. */
interface Stamp {
  requestKey: string | null;
  requestDigest: string | null;
}

/** A request's `Idempotency-Key`. */
export interface Idempotency {
  readonly key: string;
  /** A digest of what the request asks for, to tell a retry from another request with the same key. */
  readonly digest: () => Promise<string>;
  /** Called when the request turns out to be a retry, and gets the earlier result. */
  readonly onReplay?: () => void;
  /** The stamp for the row that commits the request. Only the session that `idempotently` derives has it. */
  readonly commit?: { table: StampedTable; stamp: Stamp };
}

export function stampFor(session: Session, table: StampedTable): Stamp {
  const commit = session.idempotency?.commit;
  return commit?.table === table ? commit.stamp : { requestKey: null, requestDigest: null };
}

/**
 * Runs `create`, unless a request with the same idempotency key already has. The key is stored in the row that
 * commits, so a retry is recognised after a crash and on any process. `create` must write through the session that
 * it is given. `replay` rebuilds the result from a stored row, or returns undefined if that row never took effect.
 */
export async function idempotently<Name extends StampedTable, Result>(
  session: Session,
  table: Name,
  create: (session: Session) => Promise<Result>,
  replay: (row: Rows[Name]) => Result | undefined | Promise<Result | undefined>,
): Promise<Result> {
  const { idempotency } = session;
  if (!idempotency) return create(session);
  const tables: Tables = session.store;
  const stamp = {
    requestKey: derivedId(session.user.id, idempotency.key),
    requestDigest: await idempotency.digest(),
  };

  async function earlierResult(): Promise<Result | undefined> {
    const where = { requestKey: stamp.requestKey } as object as Where<Rows[Name]>;
    for (const row of await tables[table].find({ where, limit: 100 })) {
      const result = await replay(row);
      if (result === undefined) continue;
      if (row.requestDigest !== stamp.requestDigest)
        throw new ApiError('invalid', t`This Idempotency-Key was already used for a different request.`);
      idempotency?.onReplay?.();
      return result;
    }
    return undefined;
  }

  const earlier = await earlierResult();
  if (earlier !== undefined) return earlier;
  try {
    return await create(session.with({ idempotency: { ...idempotency, commit: { table, stamp } } }));
  } catch (error) {
    // The write that won the race may be a concurrent retry of this same request.
    const winner = error instanceof ApiError ? await earlierResult() : undefined;
    if (winner === undefined) throw error;
    return winner;
  }
}
