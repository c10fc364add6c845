import type { Workspace } from '../workspace.ts';

/** Deletes the dependent rows of any purged documents among `ids`. Their tombstones stay. */
export async function sweepPurged(workspace: Workspace, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  const { store } = workspace;
  const tombstones = await store.documents.find({ where: { id: ids, purged: true }, limit: ids.length });
  if (tombstones.length === 0) return;
  const document = tombstones.map(({ id }) => id);
  await Promise.all([
    ...[store.revisions, store.comments, store.assignments, store.tasks, store.cells, store.search].map(
      (table) => table.remove({ document }),
    ),
    store.aliases.remove({ target: document }),
    store.progress.remove({ id: document }),
    store.publications.remove({ document, isNamed: true }),
    store.published.remove({ id: document }),
    store.claims.remove({ id: document }),
  ]);
  workspace.invalidateIdentities();
}
