import { rebuildDerived } from '../model/log/derived.ts';
import { lastPosition } from '../model/log/entries.ts';
import { batchesOf } from '../model/paging.ts';
import { openStore } from '../store/open.ts';
import type { EditionedRow, Row } from '../store/rows.ts';
import type { Store } from '../store/store.ts';
import { Inspection } from './inspection.ts';
import { checkReferences, checkRevisions } from './invariants.ts';
import { checkLog } from './log-invariants.ts';
import { withWorkspace } from './workspace.ts';

/** Gives what is wrong with a store. If nothing is, it rebuilds all that is derived. Servers can go on meanwhile. */
export async function verify(location: string): Promise<string[]> {
  return withWorkspace(await openStore(location, { mustExist: true }), async (workspace) => {
    const { store } = workspace;
    const damage = await store.damage();
    if (damage.length > 0) return damage;

    const inspection = new Inspection(store);
    for (const check of [checkReferences, checkRevisions, checkLog]) await check(inspection);
    if (inspection.faults.length > 0) return inspection.faults;

    await removeStrays(store);
    await rebuildDerived(workspace);
    return [];
  });
}

/** Removes the derived rows that a rebuild would not overwrite: those of no document, and those ahead of the log. */
async function removeStrays(store: Store): Promise<void> {
  async function straysAmong(rows: (Row & Partial<EditionedRow> & { document?: string })[]) {
    const documents = await Promise.all(rows.map(({ id, document = id }) => store.documents.get(document)));
    const position = await lastPosition(store);
    const strays = rows.filter(({ edition = 0 }, index) => !documents[index] || edition > position);
    return { id: strays.map(({ id }) => id) };
  }

  for await (const rows of batchesOf(store.progress, {}))
    await store.progress.remove(await straysAmong(rows));
  for await (const rows of batchesOf(store.tasks, {})) await store.tasks.remove(await straysAmong(rows));
  const hitsAfter = (last?: Row) => store.search.find({ prefixes: [], after: last?.id, limit: 500 });
  for (let hits = await hitsAfter(); hits.length > 0; hits = await hitsAfter(hits.at(-1))) {
    await store.search.remove(await straysAmong(hits));
  }
}
