import { mergeBases } from '../../../json/history.ts';
import { parse } from '../../../json/parse.ts';
import { type Source, sourceOf } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import { redactViolations } from '../documents/field-rules.ts';
import type { Line } from '../documents/lines.ts';
import type { RevisionRef } from '../documents/revisions.ts';
import { checkDraft, type Draft, idOfRevision, mergedIdsOf, fullContentOf } from '../documents/saving.ts';
import type { ErrorEntry } from '../errors.ts';
import { violationsOf } from '../schemas/checking.ts';
import { versionOf } from '../schemas/versions.ts';
import type { Session } from '../session.ts';
import { historyOf } from './history.ts';
import { type Decision, protectedValuesSource, resolvedTextOf, invalidResolutionError } from './choices.ts';
import type { Combined, CombineInput, Conflict } from './combine.ts';
import { runJob } from './run-job.ts';
import { type Side, sidesOf } from './sides.ts';

/** The user's input to a merge. */
interface MergeOptions {
  /** Work that was never saved, which is one more side. */
  unsaved?: Draft & { parent: string };
  /** The complete merged content, which resolves every conflict. */
  result?: Source;
  decisions?: (pointers: readonly string[]) => ReadonlyMap<string, Decision>;
}

/** A merge with the decisions that were made so far applied. It may still have open conflicts. */
export interface MergeProposal extends Combined {
  line: Line;
  sides: Side[];
  /** Every visible conflict, the resolved ones included. */
  allConflicts: Conflict[];
  decisions: ReadonlyMap<string, Decision>;
  /** The ids that the saved revision will record as merged, besides its parent. */
  merged: string[];
  result?: Source;
}

export const hiddenConflict = t`The sides disagree in a part that is hidden from you. Somebody who may see it must make this merge.`;

async function unsavedSide(session: Session, line: Line, draft: Draft & { parent: string }) {
  const parent = await idOfRevision(session, line, 'parent', draft.parent);
  const merged = await mergedIdsOf(session, line, draft);
  return {
    text: await fullContentOf(session, line, draft, parent),
    parents: [...new Set([parent, ...merged])],
  };
}

/** Computes a merge of revisions into a line, without saving it. */
export async function proposeMerge(
  session: Session,
  line: Line,
  sources: readonly RevisionRef[],
  options: MergeOptions = {},
): Promise<MergeProposal> {
  const { document, head } = line;
  const { result } = options;
  const history = historyOf(session, document);
  const unsaved = options.unsaved && (await unsavedSide(session, line, options.unsaved));
  const sides = await sidesOf(session, line, sources, unsaved !== undefined);
  const view = { hidden: document.hidden, arrayKeys: document.schema.row.arrayKeys };
  const combine = (resolved: CombineInput['resolved']) => {
    const size = [unsaved?.text, ...resolved.values()].reduce((sum, text) => sum + (text?.length ?? 0), 0);
    return runJob('merge', history, { ids: sides.map(({ id }) => id), unsaved, resolved, view }, size);
  };

  const open = await combine(new Map());
  const pointers = new Set(open.conflicts.map(({ pointer }) => pointer));
  const decisions = options.decisions?.([...pointers]) ?? new Map<string, Decision>();
  for (const pointer of decisions.keys())
    if (!pointers.has(pointer))
      throw invalidResolutionError(pointer, t`There is no conflict at “${pointer}”.`);

  const resolved = new Map<string, string | undefined>();
  const context = { line, sides, maxDepth: session.settings.maxDepth };
  for (const conflict of open.conflicts) {
    const decision = decisions.get(conflict.pointer);
    if (decision) resolved.set(conflict.pointer, resolvedTextOf(decision, conflict, context));
    else if (result) resolved.set(conflict.pointer, protectedValuesSource(conflict));
  }

  const merged = sources.map(({ id }) => id);
  for (const id of unsaved?.parents ?? [])
    if (!(await mergeBases([head.id, id], history.node)).includes(id)) merged.push(id);
  const combined = resolved.size > 0 ? await combine(resolved) : open;
  const shown = result?.text ?? combined.shown;
  return { ...combined, shown, line, sides, allConflicts: open.conflicts, decisions, merged, result };
}

/** The draft that saves a proposal. The proposal must have no open conflicts. */
export const draftOf = ({ result, shown, whole, merged }: MergeProposal): Draft => ({
  source: result ?? sourceOf(parse(shown)),
  original: whole,
  merged,
});

/** The errors that would keep the proposal from being saved, apart from its open conflicts. */
export async function errorsIn(session: Session, proposal: MergeProposal): Promise<ErrorEntry[]> {
  const { line, whole, conflicts, result } = proposal;
  const { schema, hidden } = line.document;
  const blocked = proposal.hasHiddenConflict ? [{ pointer: '', message: hiddenConflict }] : [];
  if (result) return [...blocked, ...(await checkDraft(session, line, draftOf(proposal))).errors];

  // An open conflict holds only a placeholder value, so violations at or below it are ignored.
  const isOpen = (place: string) => conflicts.some(({ pointer }) => `${place}/`.startsWith(`${pointer}/`));
  const violations = await violationsOf(session, versionOf(schema).id, whole);
  return [
    ...blocked,
    ...redactViolations(
      violations.filter(({ pointer }) => !isOpen(pointer)),
      hidden,
    ),
  ];
}
