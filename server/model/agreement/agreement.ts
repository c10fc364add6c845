import { hash } from 'node:crypto';
import { sortKeyOf } from '../../store/sort-key.ts';
import { userById } from '../people/users.ts';
import type { Session } from '../session.ts';
import type { Level } from './alpha.ts';
import type { RolePair } from './editors.ts';
import { RunningCount } from './running-count.ts';

/** All that the figures depend on, beside the documents. Only administrators share a count, since they all see the same. */
function cacheKeyOf({ rights, user }: Session, { schema, roles }: RolePair): string {
  const grants = rights.grants.filter((grant) => grant.schema === schema.id);
  const viewer = schema.managed ? [] : [user.id, ...grants.map(({ document, role }) => document + role)];
  const editions = [schema, ...schema.roles].map(({ id, row }) => [id, row.edition]);
  return hash('sha256', JSON.stringify([editions, roles.map(({ id }) => id), viewer]), 'base64');
}

/** Measures how far a pair of roles agree, and how far all the schema's editors do. */
export async function measureAgreement(session: Session, pair: RolePair, level: Level, signal: AbortSignal) {
  const cache = session.workspace.agreements;
  const key = cacheKeyOf(session, pair);
  const count = cache.get(key) ?? new RunningCount(pair);
  // Requests that arrive during the first count wait for it, and do not start their own.
  cache.set(key, count, { size: count.bytes });
  const { people, ...figures } = await count.figures(session, level, signal);
  // The cache takes a new size only with a new entry.
  cache.delete(key);
  cache.set(key, count, { size: count.bytes });

  const named = await Promise.all(
    people.map(async ({ id, ...counts }) => ({ user: (await userById(session, id))?.name ?? id, ...counts })),
  );
  return { ...figures, people: named.sort((a, b) => (sortKeyOf(a.user) < sortKeyOf(b.user) ? -1 : 1)) };
}
