import type { PublicationRow } from '../../store/rows.ts';
import { documentOf } from '../documents/documents.ts';
import { visibleArrayKeys } from '../documents/field-rules.ts';
import { idAtPosition } from '../log/entries.ts';
import { historyOf } from '../review/history.ts';
import { runJob } from '../review/run-job.ts';
import { Session } from '../session.ts';
import { hiddenInPublished } from './audience.ts';
import { publicationAt } from './publications.ts';
import type { PublishedDocument, PublishedSet } from './published.ts';

/** One document's publications at two positions. Either is undefined where nothing was published. */
interface Difference {
  document: string;
  /** The name at the later position. A purged document has none. */
  name?: string;
  before?: PublicationRow;
  after?: PublicationRow;
}

const maxCharactersPerPage = 16_000_000;

const unlessRemoved = (row: PublicationRow | undefined) => (row?.revision ? row : undefined);

async function isReadable(session: Session, { schema }: PublishedSet, id: string): Promise<boolean> {
  const row = await session.row('documents', id);
  return row !== undefined && (await hiddenInPublished(session, schema, row)) !== undefined;
}

/**
 * A page of the documents that were published or removed between two positions, of those that the user may read.
 * `after` continues from the `end` of an earlier page. With `from` past `to`, the differences go backwards.
 */
export async function differencesBetween(
  session: Session,
  set: PublishedSet,
  { from, to, after = 0, limit }: { from: number; to: number; after?: number; limit: number },
): Promise<{ differences: Difference[]; end: number; hasMore: boolean }> {
  const { store } = session;
  const last = Math.max(from, to);
  const differences: Difference[] = [];
  let [end, room] = [Math.max(Math.min(from, to), after), maxCharactersPerPage];
  while (end < last) {
    const rows = await store.publications.find({
      where: { schema: set.schema.id },
      after: [idAtPosition(end)],
      limit: 200,
    });
    for (const { id, document, name } of rows.filter((row) => Number(row.id) <= last)) {
      if (differences.length === limit || room < 0) return { differences, end, hasMore: true };
      end = Number(id);
      const [atFrom, atTo] = await Promise.all(
        [from, to].map((position) => publicationAt(store, document, position)),
      );
      // A document that changed several times is given once, at its last change.
      if ((from > to ? atFrom : atTo)?.id !== id || !(await isReadable(session, set, document))) continue;
      differences.push({
        document,
        name: name || undefined,
        before: unlessRemoved(atFrom),
        after: unlessRemoved(atTo),
      });
      room -= (await session.row('revisions', atTo?.revision ?? ''))?.size ?? 0;
    }
    if (rows.length < 200 || Number(rows.at(-1)?.id) >= last) break;
    await new Promise(setImmediate);
  }
  return { differences, end: last, hasMore: false };
}

/** The diff of two published revisions of one document, as JSON text, without what is hidden from the user. */
export async function publishedDiff(
  { workspace }: Session,
  { id, revision, hidden }: PublishedDocument,
  against: string,
): Promise<string> {
  // A reader may not open the document, so the server reads both revisions on their behalf.
  const session = await Session.ofServer(workspace);
  const row = await session.row('documents', id);
  if (!row) return '[]';
  const document = await documentOf(session, row);
  const view = { hidden, arrayKeys: visibleArrayKeys(document.schema, hidden) };
  return runJob('diff', historyOf(session, document), { ids: [against, revision], view, asPatch: false });
}
