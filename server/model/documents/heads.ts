import type { RevisionRow } from '../../store/rows.ts';
import { type Document, documentOf, isVisible } from './documents.ts';
import type { Line } from './lines.ts';
import { batchesOf, batchSize } from '../paging.ts';
import type { Session } from '../session.ts';

/** A revision with its whole content, and the lines whose newest it is. Only `initial` can have several. */
export interface Head {
  document: Document;
  row: RevisionRow;
  text: string;
  lines: readonly Line[];
}

type Unread = Omit<Head, 'text'>;

async function headsOf(session: Session, document: Document, lines: readonly Line[]): Promise<Unread[]> {
  const ids = [...new Set(lines.map(({ head }) => head.id))];
  const rows = await Promise.all(ids.map((id) => session.row('revisions', id)));
  return rows.flatMap((row) =>
    row ? { document, row, lines: lines.filter(({ head }) => head.id === row.id) } : [],
  );
}

function* bySize(heads: readonly Unread[]): Generator<Unread[]> {
  let [group, characters]: [Unread[], number] = [[], 0];
  for (const head of heads) {
    group.push(head);
    characters += head.row.size;
    if (characters < batchSize.characters) continue;
    yield group;
    [group, characters] = [[], 0];
  }
  if (group.length > 0) yield group;
}

/** It passes the cache by, since a walk through everything would empty it of what is in use. */
async function withText({ store }: Session, head: Unread): Promise<Head[]> {
  const text = await store.revisions.content(head.row.id);
  return text === undefined ? [] : [{ ...head, text }];
}

/**
 * Walks the newest revisions in the chosen lines of a schema's documents, as far as the user sees them, oldest
 * document first. Each portion comes with a session of its own.
 */
export async function* headsIn(
  origin: Session,
  schema: string,
  choose: (document: Document) => readonly Line[] = ({ lines }) => lines,
): AsyncGenerator<{ session: Session; heads: Head[] }> {
  for (const scope of origin.rights.scopes([schema])) {
    const where = { schema, id: scope.document, withdrawn: false };
    for await (const rows of batchesOf(origin.store.documents, where, batchSize.items)) {
      const session = origin.fresh();
      const visible = rows.filter((row) => isVisible(session, row));
      const documents = await Promise.all(
        visible.map((row) => documentOf(session, session.remember('documents', row))),
      );
      const unread = await Promise.all(documents.map((one) => headsOf(session, one, choose(one))));
      for (const group of bySize(unread.flat())) {
        yield { session, heads: (await Promise.all(group.map((head) => withText(session, head)))).flat() };
        await new Promise(setImmediate);
      }
    }
  }
}
