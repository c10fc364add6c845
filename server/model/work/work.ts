import type { RevisionRow } from '../../store/rows.ts';
import { documentById } from '../documents/documents.ts';
import type { Line } from '../documents/lines.ts';
import { allOf, type Page, type PageRequest } from '../paging.ts';
import type { User } from '../people/users.ts';
import { proposeMerge } from '../review/merging.ts';
import { sourcesOf } from '../review/sides.ts';
import type { Session } from '../session.ts';
import { isWaiting } from './progress.ts';
import { batchesOfTasks, isBarred, pageOfTasks, waitingConditions, type WorkFilters } from './tasks.ts';

/** A line as the queue shows it. */
export interface WorkItem extends Line {
  isWorkItem: true;
}

export const asWorkItem = (line: Line): WorkItem => ({ isWorkItem: true, ...line });

async function conditionsFor(session: Session, user: User, filters: WorkFilters) {
  const grants = user.isSelf
    ? session.rights.grants
    : await allOf(session.store.assignments, { user: user.id, withdrawn: false });
  return waitingConditions(session, grants, filters);
}

/** The lines that wait for a role that the user holds, oldest document first. Being an administrator adds none. */
export async function listWork(
  session: Session,
  user: User,
  filters: WorkFilters,
  request: PageRequest,
): Promise<Page<WorkItem>> {
  const conditions = await conditionsFor(session, user, filters);
  // Columns are read from the content, so they bound a page as content does.
  return pageOfTasks(
    session,
    conditions,
    { ...request, withContent: true },
    {
      async open(task) {
        if (isBarred(task, user.id)) return undefined;
        const line = (await documentById(session, task.document))?.lines.find(({ id }) => id === task.id);
        return line && isWaiting(line) && (line.isOwn || !user.isSelf) ? asWorkItem(line) : undefined;
      },
      size: async ({ head, document }) =>
        request.withContent || document.schema.row.columns.length > 0
          ? ((await session.row('revisions', head.id))?.size ?? 0)
          : 0,
    },
  );
}

/** How many lines wait for the user, whoever holds them. */
export async function countWork(session: Session, user: User, filters: WorkFilters): Promise<number> {
  const conditions = await conditionsFor(session, user, filters);
  const counts = await Promise.all(conditions.map((where) => session.store.tasks.count(where)));
  let count = counts.reduce((sum, part) => sum + part, 0);
  const begun = conditions.map((where) => ({ barsSomeone: true, ...where }));
  for await (const tasks of batchesOfTasks(session, begun))
    count -= tasks.filter((task) => isBarred(task, user.id)).length;
  return count;
}

/** The reopening by which somebody else sent the line's last final back, until the line is final again. */
export async function sendingBackOf(
  session: Session,
  { id, document, head }: Line,
): Promise<RevisionRow | undefined> {
  if (head.final || head.number < 2) return undefined;
  const { revisions } = session.store;
  const where = { final: true, document: document.id };
  const final = (await allOf(revisions, where)).findLast(({ line }) => line === id);
  const [reopening] = final
    ? await revisions.find({ where: { line: id, number: final.number + 1 }, limit: 1 })
    : [];
  return reopening?.author === final?.author ? undefined : reopening;
}

/** How many conflicts the decider would have to settle, or undefined for a line that is not up for review. */
export async function conflictCountOf(session: Session, line: Line): Promise<number | undefined> {
  if (!line.isDeciderLine || line.document.status !== 'ready-for-review') return undefined;
  const { conflicts, hasHiddenConflict } = await proposeMerge(session, line, await sourcesOf(session, line));
  return conflicts.length + Number(hasHiddenConflict);
}
