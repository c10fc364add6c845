import type { TaskRow } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';
import type { Document } from '../documents/documents.ts';
import type { Line } from '../documents/lines.ts';
import type { Pending } from '../log/pending.ts';

/** Whether the line waits for its role. */
export function isWaiting({ document, head, isDeciders }: Line): boolean {
  if (head.final || document.final || document.row.withdrawn) return false;
  const worksAlone = document.lines.every((line) => line.isDeciders);
  return !isDeciders || worksAlone || document.status === 'ready-for-review';
}

/** Most writes are a further draft in a line that is already open, which changes no status. */
export function movesProgress({ table, row }: Pending): boolean {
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

/** Stores each document's status, and which of its lines wait. */
export async function putProgress(
  store: Store,
  documents: readonly Document[],
  edition: number,
): Promise<void> {
  const progress = documents.map(({ id, name, schema, row, status }) => ({
    id,
    edition,
    name,
    schema: schema.id,
    status: row.withdrawn ? ('withdrawn' as const) : status,
  }));
  await Promise.all([
    store.progress.put(progress),
    store.tasks.put(documents.flatMap((document) => tasksOf(document, edition))),
  ]);
}
