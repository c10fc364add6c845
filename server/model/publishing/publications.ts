// `publications` is the history of what was published, a row for each `published` or `unpublished` entry of the log and
// with that entry's position. A release is a position in it. `published` is a projection: each document's newest row.
import type { DocumentRow, PublicationRow, PublishedRow } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';
import { lineId } from '../ids.ts';
import { publishedEntry, unpublishedEntry } from '../log/derived-entries.ts';
import { appendOnce, idAtPosition } from '../log/entries.ts';
import { allOf } from '../paging.ts';
import type { Session } from '../session.ts';

const entriesPerBatch = 500;

export const publishingActions = ['published', 'unpublished'];

/** The position of the schema's newest publication, or 0. Every earlier one is stored by then. */
export async function publishedPosition({ publications }: Store, schema: string): Promise<number> {
  const [last] = await publications.find({ where: { schema }, descending: true, limit: 1 });
  return Number(last?.id ?? 0);
}

/** What was published of a document at a position. The row of a removal has no revision. */
export async function publicationAt(
  { publications }: Store,
  document: string,
  position: number,
): Promise<PublicationRow | undefined> {
  const [row] = await publications.find({
    where: { document },
    descending: true,
    after: [idAtPosition(position + 1)],
    limit: 1,
  });
  return row;
}

export const projectionOf = ({
  id,
  document,
  schema,
  name,
  sortKey,
  revision,
  time,
}: PublicationRow): PublishedRow => ({
  id: document,
  edition: Number(id),
  schema,
  name,
  sortKey,
  revision,
  time,
  isLive: revision !== '',
});

/**
 * Copies a schema's new entries from the log, in order, so that a reader never sees a row before an earlier one.
 * Returns the ids of their documents.
 */
export async function recordPublications({ store }: Session, schema: string): Promise<string[]> {
  const documents: string[] = [];
  for (;;) {
    const after = [idAtPosition(await publishedPosition(store, schema))];
    const entries = await store.log.find({
      where: { schema, action: publishingActions },
      after,
      limit: entriesPerBatch,
    });
    const rows = await Promise.all(
      entries.map(async ({ id, document, action, subject, time }): Promise<PublicationRow> => {
        const row = await store.documents.get(document);
        const { name, sortKey } = row && !row.purged ? row : { name: '', sortKey: '' };
        const revision = action === 'published' && name !== '' ? subject : '';
        return { id, schema, document, name, sortKey, revision, time, isNamed: name !== '' };
      }),
    );
    // The projection comes first, since the rows below are what marks this batch as done.
    await store.published.put([...new Map(rows.map((row) => [row.document, projectionOf(row)])).values()]);
    await Promise.all(rows.map((row) => store.publications.insert(row)));
    documents.push(...rows.map(({ document }) => document));
    if (entries.length < entriesPerBatch) return documents;
  }
}

/** The entries that a document's history stands for, where it has a final that was never published. */
async function entriesFromHistory(session: Session, { id: document, schema, withdrawn }: DocumentRow) {
  const line = lineId(document, (await session.row('schemas', schema))?.decider ?? '');
  const finals = await allOf(session.store.revisions, { final: true, document });
  const final = finals.findLast((row) => row.line === line);
  if (!final || final.pending !== null) return [];
  const cause = { change: final.id, actor: final.author, time: final.created, schema, document };
  return [publishedEntry(cause, final.id), ...(withdrawn ? [unpublishedEntry(cause)] : [])];
}

/** Rebuilds the documents' rows of `published`. One that has no publication yet gets it from its revisions. */
export async function rebuildPublished(session: Session, documents: readonly DocumentRow[]): Promise<void> {
  const { store } = session;
  const newest = await Promise.all(
    documents.map(({ id }) => publicationAt(store, id, Number.MAX_SAFE_INTEGER - 1)),
  );
  await store.published.put(newest.flatMap((row) => (row ? projectionOf(row) : [])));
  const without = documents.filter((_, index) => !newest[index]);
  const entries = (await Promise.all(without.map((row) => entriesFromHistory(session, row)))).flat();
  if (entries.length === 0) return;
  await appendOnce(store, entries);
  for (const schema of new Set(entries.map((entry) => entry.schema)))
    await recordPublications(session, schema);
}
