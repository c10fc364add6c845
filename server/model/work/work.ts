import type { RevisionRow, TaskRow } from '../../store/rows.ts';
import { workBehind } from '../documents/authorship.ts';
import { documentById } from '../documents/documents.ts';
import type { Line } from '../documents/lines.ts';
import { allOf, type Page, type PageRequest } from '../paging.ts';
import type { Rights } from '../people/rights.ts';
import type { User } from '../people/users.ts';
import { proposeMerge } from '../review/merging.ts';
import { sourcesOf } from '../review/sides.ts';
import type { Session } from '../session.ts';
import { holderOf } from './claims.ts';
import { isWaiting } from './progress.ts';
import { countTasks } from './task-count.ts';
import { grantsWithin, isBarred, pageOfTasks, waitingConditions, type WorkFilters } from './tasks.ts';

/** A line as the queue shows it. */
export interface WorkItem extends Line {
  isWorkItem: true;
}

export const asWorkItem = (line: Line): WorkItem => ({ isWorkItem: true, ...line });

async function grantsOf(session: Session, user: User, filters: WorkFilters) {
  const grants = user.isSelf
    ? session.rights.grants
    : await allOf(session.store.assignments, { user: user.id, withdrawn: false });
  return grantsWithin(session, grants, filters);
}

/**
 * The task's line, if the user's list shows it. With separate duties they can take only one line of a document, so
 * only one is shown: the one that they hold, or else the one that a claim would give them.
 */
async function listedLine(
  session: Session,
  user: User,
  grants: Rights['grants'],
  task: TaskRow,
): Promise<Line | undefined> {
  const document = isBarred(task, user.id) ? undefined : await documentById(session, task.document);
  const waiting = document?.lines.filter((line) => isWaiting(line) && (line.isOwn || !user.isSelf)) ?? [];
  const line = waiting.find(({ id }) => id === task.id);
  if (!line?.document.schema.row.separateDuties) return line;

  const isOpen = ({ role: { id: role } }: Line) =>
    !isBarred({ role, workers: task.workers }, user.id) &&
    grants.some(
      (grant) =>
        grant.role === role && grant.schema === task.schema && ['', task.document].includes(grant.document),
    );
  const open = waiting.filter(isOpen).sort((a, b) => (a.id < b.id ? -1 : 1));
  const claims = await session.row('claims', task.document);
  const heldBy = (holder?: string) => open.find(({ role }) => holderOf(claims, role.id)?.user === holder);
  return (heldBy(user.id) ?? heldBy(undefined) ?? open[0]) === line ? line : undefined;
}

/** The lines that wait for a role that the user holds, oldest document first. Being an administrator adds none. */
export async function listWork(
  session: Session,
  user: User,
  filters: WorkFilters,
  request: PageRequest,
): Promise<Page<WorkItem>> {
  const grants = await grantsOf(session, user, filters);
  // Columns are read from the content, so they bound a page as content does.
  return pageOfTasks(
    session,
    waitingConditions(grants),
    { ...request, withContent: true },
    {
      async open(task) {
        const line = await listedLine(session, user, grants, task);
        return line && asWorkItem(line);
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
  return countTasks(session, user.id, await grantsOf(session, user, filters));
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
  if (!final) return undefined;
  const [reopening] = await revisions.find({ where: { line: id, number: final.number + 1 }, limit: 1 });
  // A final that a migration took along is still the work of whoever saved the one before.
  return reopening?.author === (await workBehind(session, final)).author ? undefined : reopening;
}

/** How many conflicts the decider would have to settle, or undefined for a line that is not up for review. */
export async function conflictCountOf(session: Session, line: Line): Promise<number | undefined> {
  if (!line.isDeciderLine || line.document.status !== 'ready-for-review') return undefined;
  const { conflicts, hasHiddenConflict } = await proposeMerge(session, line, await sourcesOf(session, line));
  return conflicts.length + Number(hasHiddenConflict);
}
