import { type Document, documentOf } from '../documents/documents.ts';
import { allOf, batchesOf } from '../paging.ts';
import { Session } from '../session.ts';
import type { Workspace } from '../workspace.ts';
import { documentIn, lastPosition } from './entries.ts';
import { indexWords, searchRowsOf } from '../search/indexing.ts';
import type { Pending } from './pending.ts';
import { movesProgress, putProgress } from '../work/progress.ts';
import { sweepPurged } from './sweep.ts';

// Derived rows are worked out from the store as it is now, and carry a position that the log had reached before that
// began. So a slower process cannot overwrite them with older ones. A sweep comes last, or the rows would outlive
// a purge that came while they were being worked out.

async function documentsAmong(session: Session, ids: readonly string[]): Promise<Document[]> {
  const rows = await Promise.all(ids.map((id) => session.row('documents', id)));
  return Promise.all(rows.flatMap((row) => (row && !row.purged ? documentOf(session, row) : [])));
}

async function deriveAll(
  workspace: Workspace,
  position: number,
  { schema, withWords = false }: { schema?: string; withWords?: boolean },
): Promise<void> {
  for await (const rows of batchesOf(workspace.store.documents, { schema })) {
    const session = await Session.ofServer(workspace);
    const ids = rows.map((row) => session.remember('documents', row).id);
    const documents = await documentsAmong(session, ids);
    await putProgress(session.store, documents, position);
    if (withWords) await indexWords(session, searchRowsOf(documents, position));
    await sweepPurged(workspace, ids);
  }
}

/** The schemas in which the writes may have changed every document's status. */
async function reorganisedSchemas({ store }: Workspace, batch: readonly Pending[]): Promise<Set<string>> {
  const changing = (name: Pending['table'], ...fields: string[]) =>
    batch
      .filter(({ table }) => table === name)
      .filter(({ row }) => row.changes.some((change) => change.fields?.some((one) => fields.includes(one))))
      .map(({ row }) => row.id);
  const roles = changing('roles', 'withdrawn');
  const schemas = roles.length > 0 ? await allOf(store.schemas, {}) : [];
  return new Set([
    ...changing('schemas', 'roles', 'decider'),
    ...schemas.filter((schema) => schema.roles.some((role) => roles.includes(role))).map(({ id }) => id),
  ]);
}

const documentsIn = (batch: readonly Pending[]) =>
  new Set(batch.flatMap(({ table, row }) => documentIn(table, row) || []));

/**
 * Brings progress up to date with writes that are in the log by `position`.
 * Gives the part that can take long: indexing words, and sweeping what was purged.
 */
export async function derive(
  workspace: Workspace,
  batch: readonly Pending[],
  position: number,
): Promise<() => Promise<void>> {
  for (const schema of await reorganisedSchemas(workspace, batch))
    await deriveAll(workspace, position, { schema });
  const session = await Session.ofServer(workspace);
  const ids = [...documentsIn(batch)];
  const documents = await documentsAmong(session, ids);
  const moved = documentsIn(batch.filter(movesProgress));
  await putProgress(
    session.store,
    documents.filter(({ id }) => moved.has(id)),
    position,
  );

  // A line that was saved in has new words, and so has every line of a document that may have a new name.
  const changed = new Set(batch.map(({ row }) => ('line' in row ? row.line : row.id)));
  const rows = searchRowsOf(documents, position).filter(
    ({ id, document }) => changed.has(id) || changed.has(document),
  );
  return async () => {
    await indexWords(session, rows);
    await sweepPurged(workspace, ids);
  };
}

/** Works out anew every document's status, waiting lines and words, and finishes every purge. Saves can go on meanwhile. */
export async function rebuildDerived(workspace: Workspace): Promise<void> {
  await workspace.outbox.flush();
  await deriveAll(workspace, await lastPosition(workspace.store), { withWords: true });
}
