import type { RevisionRow } from '../../store/rows.ts';
import { type Document, documentOf, isVisible } from './documents.ts';
import type { Line } from './lines.ts';
import { listDocuments } from './listing.ts';
import { batchesBySize, batchesOf, batchSize, type Cursor } from '../paging.ts';
import type { Condition } from '../query/conditions.ts';
import type { Session } from '../session.ts';

/** A line's newest revision with its full content. Only `initial` can be the head of several lines. */
export interface Head {
  document: Document;
  row: RevisionRow;
  text: string;
  lines: readonly Line[];
}

type HeadWithoutText = Omit<Head, 'text'>;

async function headsOf(
  session: Session,
  document: Document,
  lines: readonly Line[],
): Promise<HeadWithoutText[]> {
  const ids = [...new Set(lines.map(({ head }) => head.id))];
  const rows = await Promise.all(ids.map((id) => session.row('revisions', id)));
  return rows.flatMap((row) =>
    row ? { document, row, lines: lines.filter(({ head }) => head.id === row.id) } : [],
  );
}

/** Bypasses the content cache, because a scan of a whole schema would evict the entries that are in use. */
async function withText({ store }: Session, head: HeadWithoutText): Promise<Head[]> {
  const text = await store.revisions.content(head.row.id);
  return text === undefined ? [] : [{ ...head, text }];
}

/** Conditions on the documents' content, or with `role` on the newest revisions in that role's lines. */
interface Selection {
  where?: readonly Condition[];
  role?: { id: string };
}

/** Batches come with a fresh session, so that the rows it has read do not pile up. */
type Batches = AsyncGenerator<{ session: Session; documents: Document[] }>;

async function* allDocuments(origin: Session, schema: string): Batches {
  for (const scope of origin.rights.scopes([schema])) {
    const where = { schema, id: scope.document, withdrawn: false };
    for await (const rows of batchesOf(origin.store.documents, where, batchSize.items)) {
      const session = origin.fresh();
      const visible = rows.filter((row) => isVisible(session, row));
      const documents = visible.map((row) => documentOf(session, session.remember('documents', row)));
      yield { session, documents: await Promise.all(documents) };
    }
  }
}

async function* selectedDocuments(origin: Session, schema: string, { where, role }: Selection): Batches {
  const filters = { schema: [schema], role: role && [role.id] };
  let cursor: Cursor | undefined;
  do {
    const session = origin.fresh();
    const request = { limit: 4 * batchSize.items, sort: 'time', descending: false, where, cursor } as const;
    const page = await listDocuments(session, filters, request);
    yield { session, documents: page.items };
    cursor = page.next;
  } while (cursor);
}

/** Yields the heads of the selected lines of a schema's visible documents in batches, oldest document first. */
export async function* scanHeads(
  origin: Session,
  schema: string,
  selectLines: (document: Document) => readonly Line[] = ({ lines }) => lines,
  selection: Selection = {},
): AsyncGenerator<{ session: Session; heads: Head[] }> {
  const batches = selection.where?.length
    ? selectedDocuments(origin, schema, selection)
    : allDocuments(origin, schema);
  for await (const { session, documents } of batches) {
    const withoutText = await Promise.all(documents.map((one) => headsOf(session, one, selectLines(one))));
    for (const group of batchesBySize(withoutText.flat(), ({ row }) => row.size)) {
      yield { session, heads: (await Promise.all(group.map((head) => withText(session, head)))).flat() };
      await new Promise(setImmediate);
    }
  }
}
