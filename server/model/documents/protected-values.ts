// A restricted editor chooses a save's parents, and a later merge reads every difference from those parents as an edit.
// So the hidden and read-only values of a save follow from its line and its ancestry, never from what the editor opened.
import { type Graph, type GraphNode, mergeBases } from '../../../json/history.ts';
import { NotFoundError } from '../errors.ts';
import { lineId } from '../ids.ts';
import { historyOf } from '../review/history.ts';
import { runJob } from '../review/run-job.ts';
import type { Session } from '../session.ts';
import { fieldRulesInLine } from './field-rules.ts';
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
 * Gives an edited content the protected values that a save with this ancestry must have: those of the line's newest
 * revision, merged with what the save takes over from other lines. Returns it with the ancestry to record.
 */
export async function protectByAncestry(
  session: Session,
  line: Line,
  edited: string,
  ancestry: Ancestry,
  purpose: 'save' | 'merge',
): Promise<Ancestry & { text: string }> {
  const { document } = line;
  const { parent, merged } = ancestry;
  const graph = graphOf(session, ancestry);
  const head = line.head.id;
  const fallback = purpose === 'merge' ? parent : head;
  const save = {
    opened: parent,
    edited,
    rules: fieldRulesInLine(line),
    head,
    adopted: await sharedWithOthers(session, line, graph, draftId, head),
    fallback,
    arrayKeys: document.schema.row.arrayKeys,
  };
  const history = { ...historyOf(session, document), node: graph };
  const { text, isDisputed, isUpdated } = await runJob('applyRules', history, save, edited.length);
  // The dispute is not this editor's to settle. Without the other line as an ancestor, it reaches the reviewer.
  if (isDisputed) return { text, parent: fallback, merged: [] };

  // The newest revision must stay an ancestor if it has merged other lines' work.
  const needsHead =
    purpose === 'save' &&
    isUpdated &&
    (await sharedWithOthers(session, line, graph, head, draftId)).length > 0;
  return { text, parent, merged: needsHead ? [...merged, head] : merged };
}
