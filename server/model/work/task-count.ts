import type { TaskRow } from '../../store/rows.ts';
import type { Where } from '../../store/store.ts';
import type { Rights } from '../people/rights.ts';
import type { Session } from '../session.ts';
import { batchesOfTasks, isBarred, waitingConditions } from './tasks.ts';

const sum = (counts: readonly number[]) => counts.reduce((total, count) => total + count, 0);

const countEach = ({ store }: Session, conditions: readonly Where<TaskRow>[]) =>
  Promise.all(conditions.map((where) => store.tasks.count(where)));

/** Counts the documents in which the user can take a line. The grants are of one schema, with separate duties. */
async function countDocuments(session: Session, user: string, grants: Rights['grants']): Promise<number> {
  const conditions = waitingConditions(grants);
  const counts = await countEach(session, conditions);

  // An untouched document waits in every editor's line, so any one role's count of those is the count of them all.
  // Only the other documents, and those that a grant names, are read.
  const named = grants.flatMap(({ document }) => document || []);
  const irregular = conditions.flatMap((where) => [
    ...(where.schema ? [{ isBegun: true, ...where }] : []),
    ...(named.length > 0 ? [{ document: named, ...where }] : []),
  ]);
  const untouched = new Map<unknown, number>();
  const add = (role: unknown, count = 0) => untouched.set(role, (untouched.get(role) ?? 0) + count);
  conditions.forEach(({ role }, index) => add(role, counts[index]));
  const documents = new Set<string>();
  for await (const tasks of batchesOfTasks(session, irregular)) {
    for (const task of tasks) {
      add(task.role, -1);
      if (!isBarred(task, user)) documents.add(task.document);
    }
  }
  return documents.size + Math.max(0, ...untouched.values());
}

/** Counts the waiting tasks of a user's grants. With separate duties a document counts once, as they can take one line. */
export async function countTasks(session: Session, user: string, grants: Rights['grants']): Promise<number> {
  const ids = [...new Set(grants.map(({ schema }) => schema))];
  const schemas = await Promise.all(ids.map((id) => session.row('schemas', id)));
  const separate = ids.filter((_, index) => schemas[index]?.separateDuties);
  const grantsIn = (id: string) => grants.filter(({ schema }) => schema === id);
  const counts = await Promise.all([
    countEach(session, waitingConditions(grants.filter(({ schema }) => !separate.includes(schema)))),
    ...separate.map((id) => countDocuments(session, user, grantsIn(id))),
  ]);
  return sum(counts.flat());
}
