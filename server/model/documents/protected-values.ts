// A restricted editor chooses a save's parents, and a later merge reads every difference from those parents as an edit.
// So the hidden and read-only values of a save follow from its line and its ancestry, never from what the editor opened.
import { findBases, type Graph, type GraphNode, mergeBases } from '../../../json/history.ts';
import { changedAt, covers } from '../../../json/mask.ts';
import { merge } from '../../../json/merge.ts';
import { parse } from '../../../json/parse.ts';
import type { Json } from '../../../json/value.ts';
import { NotFoundError } from '../errors.ts';
import { lineId } from '../ids.ts';
import type { Session } from '../session.ts';
import { patternsWithin } from './field-rules.ts';
import type { Line } from './lines.ts';

/** The ids of the revisions that a save builds on. */
export interface Ancestry {
  parent: string;
  merged: string[];
}

const draftId = 'unsaved';

/** The whole graph, with the lines that blind work hides, since a later merge will read those too. */
function graphOf(session: Session, { parent, merged }: Ancestry): Graph {
  return async (id): Promise<GraphNode> => {
    if (id === draftId) return { id, parents: [...new Set([parent, ...merged])], order: id };
    const row = await session.row('revisions', id);
    if (!row) throw new NotFoundError('revision');
    if (row.parent === null) return { id, parents: [], order: '' };
    return { id, parents: [...new Set([row.parent, ...row.merged])], order: id };
  };
}

/** The newest revisions that `id` shares with the other lines, apart from those that `known` descends from. */
async function sharedWithOthers(session: Session, line: Line, graph: Graph, id: string, known: string) {
  const { document } = line;
  const shared = new Set<string>();
  for (const role of document.schema.row.roles) {
    const head = role === line.role.id ? undefined : await session.head(lineId(document.id, role));
    for (const base of head ? await mergeBases([id, head.id], graph) : []) {
      if (!(await mergeBases([base, known], graph)).includes(base)) shared.add(base);
    }
  }
  return [...shared];
}

/**
 * The content whose protected values a save with this ancestry must have: the line's newest, merged with what the save
 * takes over from other lines. Undefined means that those disagree on a protected value.
 * `keepsHead` says that the newest must stay an ancestor, because it has merged other lines' work.
 */
export async function protectedValuesFor(
  session: Session,
  line: Line,
  ancestry: Ancestry,
  patterns: readonly string[],
): Promise<{ source: Json; keepsHead: boolean } | undefined> {
  const graph = graphOf(session, ancestry);
  const head = line.head.id;
  const read = async (id: string) => parse(await session.workspace.content('revisions', id));
  const adopted = await sharedWithOthers(session, line, graph, draftId, head);
  const keepsHead = (await sharedWithOthers(session, line, graph, head, draftId)).length > 0;
  if (adopted.length === 0) return { source: await read(head), keepsHead };

  const ids = [head, ...adopted];
  const { arrayKeys } = line.document.schema.row;
  const { base, baseBetween } = await findBases(ids, graph, read, { arrayKeys });
  const { value, conflicts } = merge(base, await Promise.all(ids.map(read)), { arrayKeys, baseBetween });
  const isDisputed = conflicts.some(({ pointer, base: before = null, sides }) => {
    const inside = patternsWithin(patterns, pointer);
    return (
      covers(patterns, pointer) || sides.some((side = null) => changedAt(before, side, inside).length > 0)
    );
  });
  return isDisputed ? undefined : { source: value, keepsHead };
}
