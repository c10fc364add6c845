import type { TaskRow } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';
import type { Document } from '../documents/documents.ts';
import type { Line } from '../documents/lines.ts';
import type { PendingRow } from '../log/pending.ts';

/**
 * Whether the line is on its role's to-do list. The decider's is once all editors have finished, or if there are
 * none.
 */
export function isWaiting({ document, head, isDeciderLine: isDeciders }: Line): boolean {
  if (head.final || document.final || document.row.withdrawn) return false;
  const worksAlone = document.lines.every((line) => line.isDeciderLine);
  return !isDeciders || worksAlone || document.status === 'ready-for-review';
}

/**
 * Whether a write can change a status or a task. Most writes are further saves in an open line, which change
 * neither.
 */
export function affectsProgress({ table, row }: PendingRow): boolean {
  if (!('line' in row)) return table === 'documents';
  return row.number === 1 || row.final || row.changes.some(({ action }) => action !== 'saved');
}

const tasksOf = (document: Document, edition: number): TaskRow[] =>
  [...document.lines, ...document.withdrawnLines].map((line) => ({
    id: line.id,
    edition,
    schema: document.schema.id,
    document: document.id,
    role: line.role.id,
    waiting: document.lines.includes(line) && isWaiting(line),
  }));

/** Writes the `progress` and `tasks` projections: each document's status, and which of its lines are waiting. */
export async function putProgress(
  store: Store,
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
  await Promise.all([
    store.progress.put(progress),
    store.tasks.put(documents.flatMap((document) => tasksOf(document, edition))),
  ]);
}
