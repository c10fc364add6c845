import { lastPosition } from '../model/log/entries.ts';
import { batchesOf } from '../model/paging.ts';
import { rebuildAndFinishUpgrade } from '../model/upgrade.ts';
import { printUpgradeNotice } from '../store/format.ts';
import { openStore } from '../store/open.ts';
import type { EditionedRow, Row } from '../store/rows.ts';
import type { Store } from '../store/store.ts';
import { IntegrityChecker } from './integrity-checker.ts';
import { checkReferences, checkRevisions, checkShapes } from './invariants.ts';
import { checkLog } from './log-invariants.ts';
import { checkPublications, publishingEntryAt } from './publication-invariants.ts';
import { derivedTables, tableOf } from './records.ts';
import { withWorkspace } from './workspace.ts';

/**
 * Returns a sentence for each broken invariant of a store. If there are none, also rebuilds the derived tables. Safe
 * to run while servers use the store.
 */
export async function verify(location: string): Promise<string[]> {
  const store = await openStore(location, { mustExist: true, beforeUpgrade: printUpgradeNotice });
  return withWorkspace(store, async (workspace) => {
    const damage = await store.checkIntegrity();
    if (damage.length > 0) return damage;

    const checker = new IntegrityChecker(store);
    await checkShapes(checker);
    if (checker.violations.length > 0) return checker.violations;
    for (const check of [checkReferences, checkRevisions, checkLog, checkPublications]) await check(checker);
    if (checker.violations.length > 0) return checker.violations;

    // Completes any rows that a server of an earlier release wrote after the upgrade.
    await store.upgrade.start();
    await removeOrphans(store);
    await removeUnloggedPublished(store);
    await rebuildAndFinishUpgrade(workspace);
    return [];
  });
}

/**
 * Deletes the derived rows that a rebuild would not overwrite: those whose document is gone, and those that claim a
 * position past the end of the log.
 */
async function removeOrphans(store: Store): Promise<void> {
  async function orphansAmong(rows: (Row & Partial<EditionedRow> & { document?: string })[]) {
    const documents = await Promise.all(rows.map(({ id, document = id }) => store.documents.get(document)));
    const position = await lastPosition(store);
    const orphans = rows.filter(({ edition = 0 }, index) => !documents[index] || edition > position);
    return { id: orphans.map(({ id }) => id) };
  }

  for (const table of derivedTables.map((name) => tableOf(store, name))) {
    for await (const rows of batchesOf(table, {})) await table.remove(await orphansAmong(rows));
  }
  const hitsAfter = (last?: Row) => store.search.find({ prefixes: [], after: last?.id, limit: 500 });
  for (let hits = await hitsAfter(); hits.length > 0; hits = await hitsAfter(hits.at(-1))) {
    await store.search.remove(await orphansAmong(hits));
  }
}

/** A rebuild keeps a row of `published` that is newer than its document's publications, so those must go first. */
async function removeUnloggedPublished(store: Store): Promise<void> {
  for await (const rows of batchesOf(store.published, {})) {
    const entries = await Promise.all(rows.map(({ edition }) => publishingEntryAt(store, edition)));
    const strays = rows.filter(({ id }, index) => entries[index]?.document !== id);
    await store.published.remove({ id: strays.map(({ id }) => id) });
  }
}
