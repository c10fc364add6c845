import type { SearchRow } from '../../store/rows.ts';
import type { Document } from '../documents/documents.ts';
import { keysOfName } from './name-index.ts';
import { wordsIn } from './run-text-job.ts';
import { batchSize } from '../paging.ts';
import type { Session } from '../session.ts';

/** A row of the search index that is yet to get its words. */
interface UnindexedRow extends Omit<SearchRow, 'words'> {
  name: string;
  revision: string;
}

/**
 * One search row for `initial` and one for each line with a save. Each includes the document's name, so a query can
 * match both.
 */
function rowsOf(document: Document, edition: number): UnindexedRow[] {
  const common = { edition, name: document.name, schema: document.schema.id, document: document.id };
  const saved = [...document.lines, ...document.withdrawnLines].filter(({ head }) => head.number > 0);
  return [
    { ...common, id: document.id, role: '', revision: document.row.initial },
    ...saved.map(({ id, role, head }) => ({ ...common, id, role: role.id, revision: head.id })),
  ];
}

export const searchRowsOf = (documents: readonly Document[], edition: number): UnindexedRow[] =>
  documents.flatMap((document) => rowsOf(document, edition));

async function withWords(
  { store, workspace }: Session,
  { name, revision, ...row }: UnindexedRow,
): Promise<SearchRow> {
  const content = (await store.revisions.content(revision)) ?? 'null';
  // Content that cannot be indexed must not block the outbox, so the error is reported and only the name is indexed.
  const words = await wordsIn(content, name).catch((error: unknown) => {
    workspace.report(error);
    return wordsIn('null', name);
  });
  return { ...row, words: row.role === '' ? [...keysOfName(name), ...words] : words };
}

/**
 * Writes search rows in batches that are bounded by content size, to limit memory and the time that the event loop
 * is blocked.
 */
export async function indexWords(session: Session, rows: readonly UnindexedRow[]): Promise<void> {
  const revisions = await Promise.all(rows.map(({ revision }) => session.row('revisions', revision)));
  let [chunk, characters]: [UnindexedRow[], number] = [[], 0];
  for (const [index, row] of rows.entries()) {
    chunk.push(row);
    characters += revisions[index]?.size ?? 0;
    if (characters < batchSize.characters && index < rows.length - 1) continue;
    await session.store.search.put(await Promise.all(chunk.map((one) => withWords(session, one))));
    [chunk, characters] = [[], 0];
  }
}
