import type { RevisionRow } from '../../store/rows.ts';
import { type Document, documentOf, isVisible } from './documents.ts';
import type { Line } from './lines.ts';
import { batchesOf, batchSize } from '../paging.ts';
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

function* batchBySize(heads: readonly HeadWithoutText[]): Generator<HeadWithoutText[]> {
  let [group, characters]: [HeadWithoutText[], number] = [[], 0];
  for (const head of heads) {
    group.push(head);
    characters += head.row.size;
    if (characters < batchSize.characters) continue;
    yield group;
    [group, characters] = [[], 0];
  }
  if (group.length > 0) yield group;
}

/** Bypasses the content cache, because a scan of a whole schema would evict the entries that are in use. */
async function withText({ store }: Session, head: HeadWithoutText): Promise<Head[]> {
  const text = await store.revisions.content(head.row.id);
  return text === undefined ? [] : [{ ...head, text }];
}

/**
 * Yields the heads of the selected lines of a schema's visible documents in batches, oldest document first. Batches
 * come with a fresh session, so that the rows it has read do not pile up.
 */
export async function* scanHeads(
  parentSession: Session,
  schema: string,
  selectLines: (document: Document) => readonly Line[] = ({ lines }) => lines,
): AsyncGenerator<{ session: Session; heads: Head[] }> {
  for (const scope of parentSession.rights.scopes([schema])) {
    const where = { schema, id: scope.document, withdrawn: false };
    for await (const rows of batchesOf(parentSession.store.documents, where, batchSize.items)) {
      const session = parentSession.fresh();
      const visible = rows.filter((row) => isVisible(session, row));
      const documents = await Promise.all(
        visible.map((row) => documentOf(session, session.remember('documents', row))),
      );
      const withoutText = await Promise.all(documents.map((one) => headsOf(session, one, selectLines(one))));
      for (const group of batchBySize(withoutText.flat())) {
        yield { session, heads: (await Promise.all(group.map((head) => withText(session, head)))).flat() };
        await new Promise(setImmediate);
      }
    }
  }
}
