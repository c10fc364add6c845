import { idAtPosition } from '../model/log/entries.ts';
import { batchesOf } from '../model/paging.ts';
import { publishingActions } from '../model/publishing/publications.ts';
import type { LogRow, PublicationRow, ReleaseRow } from '../store/rows.ts';
import type { Store } from '../store/store.ts';
import type { IntegrityChecker } from './integrity-checker.ts';

/** The log's entry at a position, if that entry publishes or unpublishes a document. */
export async function publishingEntryAt({ log }: Store, position: number): Promise<LogRow | undefined> {
  const entry = await log.get(idAtPosition(position));
  return entry && publishingActions.includes(entry.action) ? entry : undefined;
}

/** Checks that publications and the log agree both ways. A lost or altered publication would silently change releases. */
export async function checkPublications(checker: IntegrityChecker): Promise<void> {
  await checker.forEachRow('publications', (row) => checkPublication(checker, row));
  await checker.forEachRow('releases', (row) => checkRelease(checker, row));
  // An unfinished upgrade may have logged what it has yet to record.
  if (checker.store.upgrade.isNeeded) return;
  for await (const entries of batchesOf(checker.store.log, { action: publishingActions }))
    await Promise.all(entries.map((entry) => checkRecorded(checker, entry)));
}

async function checkPublication(checker: IntegrityChecker, row: PublicationRow): Promise<void> {
  const { schema, document, revision } = row;
  await checker.checkForeignKeys('publications', row, { documents: [document], revisions: [revision] });
  const entry = await publishingEntryAt(checker.store, Number(row.id));
  const logged = entry?.action === 'published' ? entry.subject : '';
  if (entry?.schema !== schema || entry.document !== document || revision !== logged)
    await checker.report('publications', row, 'differs from its entry in the log');
  else if (revision !== '' && (await checker.store.revisions.get(revision))?.final === false)
    await checker.report('publications', row, `publishes ${revision}, which is no final`);
}

async function checkRelease(checker: IntegrityChecker, row: ReleaseRow): Promise<void> {
  const { schema, author, position } = row;
  await checker.checkForeignKeys('releases', row, { schemas: [schema], users: [author] });
  if (position > 0 && (await publishingEntryAt(checker.store, position))?.schema !== schema)
    await checker.report('releases', row, `has the position ${position}, where its schema published nothing`);
}

/** Whether the entry must have its publication by now, and for good. */
async function mustBeRecorded(store: Store, entry: LogRow): Promise<boolean> {
  const [schema, document, revision] = await Promise.all([
    store.schemas.get(entry.schema),
    store.documents.get(entry.document),
    store.revisions.get(entry.subject),
  ]);
  // The outbox records a publication before it clears the mark of the row that caused it.
  if ([schema, document, revision].some((row) => row?.pending)) return false;
  if (!document?.purged) return true;
  // A purge sweeps all but its own removal, by which copies learn of the purge.
  const [change] = entry.change.split(':');
  return (await store.log.count({ change, action: 'purged' })) > 0;
}

async function checkRecorded(checker: IntegrityChecker, entry: LogRow): Promise<void> {
  const { store } = checker;
  const isRecorded = async () => (await store.publications.get(entry.id)) !== undefined;
  // The second look finds a publication that a server has recorded meanwhile.
  if ((await isRecorded()) || !(await mustBeRecorded(store, entry)) || (await isRecorded())) return;
  const description = `says that ${entry.document} was ${entry.action}, which is missing from publications`;
  await checker.report('log', { id: entry.id }, description);
}
