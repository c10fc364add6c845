import type { ArrayOptions } from '../../../json/diff.ts';
import type { GraphNode } from '../../../json/history.ts';
import type { RevisionRow } from '../../store/rows.ts';
import type { Document } from '../documents/documents.ts';
import { visibleArrayKeys } from '../documents/field-rules.ts';
import { revisionOf } from '../documents/revisions.ts';
import { userById } from '../people/users.ts';
import { NotFoundError } from '../errors.ts';
import type { Session } from '../session.ts';

/** Who made a revision, and where. The role is absent for `initial`. */
export type Credit = Partial<Record<'revision' | 'name' | 'role' | 'author' | 'created', string>>;

/** One document's history, as much of it as a job needs. */
export interface Archive {
  node: (id: string) => Promise<GraphNode>;
  /** Whole, with any hidden values. */
  content: (id: string) => Promise<string>;
  credit: (id: string) => Promise<Credit>;
}

/** How one user looks at a document's content. */
export interface Lens extends ArrayOptions {
  hidden: readonly string[];
}

export const lensOn = ({ hidden, schema }: Document): Lens => ({
  hidden,
  arrayKeys: visibleArrayKeys(schema, hidden),
});

const readAhead = 100;

export function archiveOf(session: Session, document: Document): Archive {
  const { initial } = document.row;
  const rows = new Map<string, RevisionRow>();

  async function rowOf(id: string): Promise<RevisionRow> {
    const row = rows.get(id) ?? (await session.row('revisions', id));
    if (!row) throw new NotFoundError('revision');
    return row;
  }

  /** Work that is out of a blind editor's sight is, to them, no part of the history. */
  const inSight = async (id: string) =>
    !document.isBlind || revisionOf(document, await rowOf(id)) ? id : initial;

  return {
    async node(id) {
      const { line, number, parent, merged } = await rowOf(id);
      if (!rows.has(id) && number > 1) {
        const query = { order: ['number'], descending: true, after: [number + 1], limit: readAhead } as const;
        for (const row of await session.store.revisions.find({ where: { line }, ...query }))
          rows.set(row.id, row);
        // SQLite answers without yielding, and a long walk must not hold up other requests.
        await new Promise(setImmediate);
      }
      const parents = await Promise.all((parent === null ? [] : [parent, ...merged]).map(inSight));
      return { id, parents: [...new Set(parents)], order: id === initial ? '' : id };
    },
    content: (id) => session.workspace.content('revisions', id),
    async credit(id) {
      const row = await rowOf(id);
      const revision = revisionOf(document, row);
      return {
        revision: id,
        name: revision?.name,
        role: revision?.line?.name,
        author: (await userById(session, row.author))?.name,
        created: new Date(row.created).toISOString(),
      };
    },
  };
}
