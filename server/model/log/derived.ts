import { documentOf } from '../documents/documents.ts';
import { allOf, batchesOf } from '../paging.ts';
import { Session } from '../session.ts';
import type { Workspace } from '../workspace.ts';
import { type Entry, lastPosition } from './entries.ts';
import { indexWords, searchRowsOf } from './indexing.ts';
import { putProgress } from './progress.ts';
import { sweepPurged } from './sweep.ts';

/** The part of deriving that can take long: indexing words, and sweeping what was purged. */
export type SlowPart = () => Promise<void>;

/**
 * Works out the documents' progress from the store as it is now. The rows carry a position that the log had reached
 * before this began, so a slower process cannot overwrite them with older ones.
 */
async function deriveDocuments(
  workspace: Workspace,
  ids: readonly string[],
  position: number,
  hasNewWords: (row: { id: string; document: string }) => boolean,
): Promise<SlowPart> {
  const session = await Session.ofServer(workspace);
  const rows = await Promise.all(ids.map((id) => session.row('documents', id)));
  const documents = await Promise.all(
    rows.flatMap((row) => (row && !row.purged ? documentOf(session, row) : [])),
  );
  await putProgress(session.store, documents, position);
  return async () => {
    await indexWords(session, documents.flatMap((one) => searchRowsOf(one, position)).filter(hasNewWords));
    // Last, because the rows above would otherwise outlive a purge that came while they were being worked out.
    await sweepPurged(workspace, ids);
  };
}

async function deriveAll(
  workspace: Workspace,
  where: { schema?: string },
  position: number,
  withWords: boolean,
) {
  for await (const rows of batchesOf(workspace.store.documents, where)) {
    const ids = rows.map(({ id }) => id);
    const slowPart = await deriveDocuments(workspace, ids, position, () => withWords);
    await slowPart();
  }
}

/** The schemas in which the entries may have changed every document's status. */
async function reorganisedSchemas({ store }: Workspace, entries: readonly Entry[]): Promise<Set<string>> {
  const changing = (table: string, ...names: string[]) =>
    entries.filter((entry) => entry.table === table && entry.fields.some((field) => names.includes(field)));
  const roles = changing('roles', 'withdrawn').map(({ subject }) => subject);
  const schemas = roles.length > 0 ? await allOf(store.schemas, {}) : [];
  return new Set([
    ...changing('schemas', 'roles', 'decider').map(({ subject }) => subject),
    ...schemas.filter((schema) => schema.roles.some((role) => roles.includes(role))).map(({ id }) => id),
  ]);
}

/** Brings progress up to date with entries that are in the log by `position`, and gives what is left to do. */
export async function derive(
  workspace: Workspace,
  entries: readonly Entry[],
  position: number,
): Promise<SlowPart> {
  for (const schema of await reorganisedSchemas(workspace, entries)) {
    await deriveAll(workspace, { schema }, position, false);
  }
  const ids = new Set(entries.flatMap(({ document }) => document || []));
  const saved = new Set(entries.map(({ line }) => line));
  const changed = new Set(entries.flatMap(({ table, subject }) => (table === 'documents' ? subject : [])));
  return deriveDocuments(
    workspace,
    [...ids],
    position,
    ({ id, document }) => saved.has(id) || changed.has(document),
  );
}

/** Works out anew every document's status, waiting lines and words, and finishes every purge. Saves can go on meanwhile. */
export async function rebuildDerived(workspace: Workspace): Promise<void> {
  await workspace.journal.catchUp();
  await deriveAll(workspace, {}, await lastPosition(workspace.store), true);
}
