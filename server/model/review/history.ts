import type { ArrayOptions } from '../../../json/diff.ts';
import type { GraphNode } from '../../../json/history.ts';
import type { RevisionRow } from '../../store/rows.ts';
import type { Document } from '../documents/documents.ts';
import { visibleArrayKeys } from '../documents/field-rules.ts';
import { revisionOf } from '../documents/revisions.ts';
import { userById } from '../people/users.ts';
import { NotFoundError } from '../errors.ts';
import type { Session } from '../session.ts';

/** Who made a revision, when, and in which role. The role is absent for `initial`. */
export type Attribution = Partial<Record<'revision' | 'name' | 'role' | 'author' | 'created', string>>;

/** Read access to one document's revision graph and contents, for the diff, blame and merge jobs. */
export interface RevisionHistory {
  node: (id: string) => Promise<GraphNode>;
  /** The revision's full content, hidden values included. */
  content: (id: string) => Promise<string>;
  attribution: (id: string) => Promise<Attribution>;
}

/** The fields that are hidden from one user, and the array keys that remain for matching items. */
export interface ViewOptions extends ArrayOptions {
  hidden: readonly string[];
}

export const viewOptionsOf = ({ hidden, schema }: Document): ViewOptions => ({
  hidden,
  arrayKeys: visibleArrayKeys(schema, hidden),
});

/** A pseudo revision id for unsaved work. It sorts after every real id, so it counts as the newest. */
export const unsavedId = 'unsaved';

/** A history in which unsaved work is one more revision. */
export const withUnsaved = (
  history: RevisionHistory,
  { text, parents }: { text: string; parents: readonly string[] },
): RevisionHistory => ({
  ...history,
  node: async (id) => (id === unsavedId ? { id, parents, order: id } : history.node(id)),
  content: async (id) => (id === unsavedId ? text : history.content(id)),
});

const prefetchCount = 100;

export function historyOf(session: Session, document: Document): RevisionHistory {
  const { initial } = document.row;
  const rows = new Map<string, RevisionRow>();

  async function rowOf(id: string): Promise<RevisionRow> {
    const row = rows.get(id) ?? (await session.row('revisions', id));
    if (!row) throw new NotFoundError('revision');
    return row;
  }

  /** For a blind editor, a parent in a hidden line is replaced by `initial`, so that the graph does not reveal it. */
  const visibleOrInitial = async (id: string) =>
    !document.isBlind || revisionOf(document, await rowOf(id)) ? id : initial;

  return {
    async node(id) {
      const { line, number, parent, merged } = await rowOf(id);
      if (!rows.has(id) && number > 1) {
        const query = {
          order: ['number'],
          descending: true,
          after: [number + 1],
          limit: prefetchCount,
        } as const;
        for (const row of await session.store.revisions.find({ where: { line }, ...query }))
          rows.set(row.id, row);
        // SQLite reads are synchronous, so yield to the event loop: a long walk must not block other requests.
        await new Promise(setImmediate);
      }
      const parents = await Promise.all((parent === null ? [] : [parent, ...merged]).map(visibleOrInitial));
      return { id, parents: [...new Set(parents)], order: id === initial ? '' : id };
    },
    content: (id) => session.workspace.content('revisions', id),
    async attribution(id) {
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
