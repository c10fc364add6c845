import type { TaskRow } from '../../store/rows.ts';
import { workBehind, workersOn } from '../documents/authorship.ts';
import type { Document } from '../documents/documents.ts';
import type { Line } from '../documents/lines.ts';
import type { PendingRow } from '../log/pending.ts';
import type { Session } from '../session.ts';

/** Whether the line is on its role's to-do list. The decider's is once all editors have finished, or if there are none. */
export function isWaiting({ document, head, isDeciderLine }: Line): boolean {
  if (head.final || document.final || document.row.withdrawn) return false;
  const { roles, row } = document.schema;
  const worksAlone = roles.every(({ id }) => id === row.decider || document.row.withdrawnRoles.includes(id));
  return !isDeciderLine || worksAlone || document.status === 'ready-for-review';
}

/** Whether a write can change a status or a task. Most are further saves by one author, which change neither. */
export async function affectsProgress(session: Session, { table, row }: PendingRow): Promise<boolean> {
  if (!('line' in row)) return table === 'documents';
  if (row.number === 1 || row.final || row.changes.some(({ action }) => action !== 'saved')) return true;
  return (await session.row('tasks', row.line))?.author !== row.author;
}

async function authorOf(session: Session, { head }: Line): Promise<string> {
  const newest = head.number > 0 ? await session.row('revisions', head.id) : undefined;
  const work = newest && (await workBehind(session, newest));
  return work && work.number > 0 ? work.author : '';
}

async function tasksOf(session: Session, document: Document, edition: number): Promise<TaskRow[]> {
  const { schema, row, lines, withdrawnLines } = document;
  const workers = schema.row.separateDuties ? await workersOn(session, row) : [];
  const isUntouched =
    workers.length === 0 &&
    withdrawnLines.length === 0 &&
    lines.every((line) => isWaiting(line) !== line.isDeciderLine);
  const tasks = [...lines, ...withdrawnLines].map(async (line) => {
    const counts = lines.includes(line) && !row.withdrawn;
    const waiting = counts && isWaiting(line);
    return {
      id: line.id,
      edition,
      schema: schema.id,
      document: document.id,
      role: line.role.id,
      waiting,
      author: counts ? await authorOf(session, line) : '',
      finished: line.head.final,
      workers,
      isBegun: waiting && schema.row.separateDuties && !isUntouched,
    };
  });
  return Promise.all(tasks);
}

/** Writes the `progress` and `tasks` projections: each document's status, and where each of its lines stands. */
export async function putProgress(
  session: Session,
  documents: readonly Document[],
  edition: number,
): Promise<void> {
  const progress = documents.map(({ id, name, schema, row, status }) => ({
    id,
    edition,
    name,
    sortKey: row.sortKey,
    schema: schema.id,
    status: row.withdrawn ? ('withdrawn' as const) : status,
  }));
  const tasks = await Promise.all(documents.map((document) => tasksOf(session, document, edition)));
  await Promise.all([session.store.progress.put(progress), session.store.tasks.put(tasks.flat())]);
}
