import { type Document, documentOf } from '../documents/documents.ts';
import { allOf, batchesOf } from '../paging.ts';
import { rebuildPublished, recordPublications } from '../publishing/publications.ts';
import { indexColumns } from '../query/cells.ts';
import { Session } from '../session.ts';
import type { Workspace } from '../workspace.ts';
import { documentIdOf, lastPosition } from './entries.ts';
import { indexWords, searchRowsOf } from '../search/indexing.ts';
import type { PendingRow } from './pending.ts';
import { affectsProgress, putProgress } from '../work/progress.ts';
import { sweepPurged } from './purge-sweep.ts';

// Projections are the tables derived from documents and revisions: `progress`, `tasks`, `published`, `cells` and `search`.
// Their rows are computed from the store's current state, and versioned with a log position that was read beforehand, so a slower
// process cannot overwrite them with older ones. Purged documents are swept last, or else a purge that raced with the
// computation would leave projected rows behind.

async function documentsAmong(session: Session, ids: readonly string[]): Promise<Document[]> {
  const rows = await Promise.all(ids.map((id) => session.row('documents', id)));
  return Promise.all(rows.flatMap((row) => (row && !row.purged ? documentOf(session, row) : [])));
}

/** Runs a projection over a schema's documents, or over all, a batch at a time. */
async function projectAll(
  workspace: Workspace,
  schema: string | undefined,
  project: (session: Session, documents: Document[]) => Promise<void>,
): Promise<void> {
  for await (const rows of batchesOf(workspace.store.documents, { schema })) {
    const session = await Session.ofServer(workspace);
    const ids = rows.map((row) => session.remember('documents', row).id);
    await project(session, await documentsAmong(session, ids));
    await sweepPurged(workspace, ids);
  }
}

async function projectStatus(session: Session, documents: Document[], position: number): Promise<void> {
  await putProgress(session, documents, position);
  await rebuildPublished(
    session,
    documents.map(({ row }) => row),
  );
}

const rowsChanging = (batch: readonly PendingRow[], name: PendingRow['table'], ...fields: string[]) =>
  batch
    .filter(({ table }) => table === name)
    .filter(({ row }) => row.changes.some((change) => change.fields?.some((one) => fields.includes(one))))
    .map(({ row }) => row.id);

/**
 * The schemas whose roles or decider changed in the batch, which can change the status of every one of their
 * documents.
 */
async function schemasToReproject({ store }: Workspace, batch: readonly PendingRow[]): Promise<Set<string>> {
  const roles = rowsChanging(batch, 'roles', 'withdrawn');
  const schemas = roles.length > 0 ? await allOf(store.schemas, {}) : [];
  return new Set([
    ...rowsChanging(batch, 'schemas', 'roles', 'decider', 'separateDuties'),
    ...schemas.filter((schema) => schema.roles.some((role) => roles.includes(role))).map(({ id }) => id),
  ]);
}

const schemaThatMayPublish = ({ row }: PendingRow): string[] =>
  ('line' in row ? row.final : 'initial' in row && row.edition > 0) && 'schema' in row
    ? [row.schema ?? '']
    : [];

const documentsIn = (batch: readonly PendingRow[]) =>
  new Set(batch.flatMap(({ table, row }) => documentIdOf(table, row) || []));

/**
 * Updates the `progress`, `tasks` and `published` projections for a batch of writes that are logged up to `position`. Returns a
 * function that does the slow remainder: updating the search index and `cells`, and sweeping purged documents.
 */
export async function updateProjections(
  workspace: Workspace,
  batch: readonly PendingRow[],
  position: number,
): Promise<() => Promise<void>> {
  const reprojected = await schemasToReproject(workspace, batch);
  for (const schema of reprojected)
    await projectAll(workspace, schema, (...read) => projectStatus(...read, position));
  const session = await Session.ofServer(workspace);
  const ids = [...documentsIn(batch)];
  const published: string[] = [];
  for (const schema of new Set(batch.flatMap(schemaThatMayPublish)))
    published.push(...(await recordPublications(session, schema)));
  const documents = await documentsAmong(session, ids);
  const affects = await Promise.all(batch.map((pending) => affectsProgress(session, pending)));
  const progressed = documentsIn(batch.filter((_, index) => affects[index]));
  await putProgress(
    session,
    documents.filter(({ id }) => progressed.has(id)),
    position,
  );

  // Reindex each line that was saved in, and every line of a changed document, since all its search rows hold its name.
  const changed = new Set(batch.map(({ row }) => ('line' in row ? row.line : row.id)));
  const rows = searchRowsOf(documents, position).filter(
    ({ id, document }) => changed.has(id) || changed.has(document),
  );
  return async () => {
    await indexWords(session, rows);
    const withColumns = documents.filter(({ schema }) => schema.row.columns.length > 0);
    await indexColumns(session, withColumns, position, changed);
    const newColumns = rowsChanging(batch, 'schemas', 'columns');
    for (const schema of new Set([...reprojected, ...newColumns])) {
      if (newColumns.includes(schema) || (await session.row('schemas', schema))?.columns.length)
        await projectAll(workspace, schema, (...read) => indexColumns(...read, position));
    }
    await sweepPurged(workspace, [...new Set([...ids, ...published])]);
  };
}

/** Rebuilds all projections, and completes any unfinished purge. Saves can go on meanwhile. */
export async function rebuildProjections(workspace: Workspace): Promise<void> {
  await workspace.outbox.flush();
  const position = await lastPosition(workspace.store);
  await projectAll(workspace, undefined, async (session, documents) => {
    await projectStatus(session, documents, position);
    await indexWords(session, searchRowsOf(documents, position));
    await indexColumns(session, documents, position);
  });
}
