import { mergeBases } from '../../../json/history.ts';
import { generatedSource } from '../../../json/packed-source.ts';
import type { Source } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import { isSameContent } from '../documents/contents.ts';
import { checkDraft, type Draft, resolveDraft } from '../documents/drafts.ts';
import { fieldRulesInLine, patternsWithin, redactViolations } from '../documents/field-rules.ts';
import type { Line } from '../documents/lines.ts';
import type { RevisionRef } from '../documents/revisions.ts';
import type { ErrorEntry } from '../errors.ts';
import { flatBundleOf } from '../schemas/bundles.ts';
import { violationsOf } from '../schemas/checking.ts';
import { versionOf } from '../schemas/versions.ts';
import type { Session } from '../session.ts';
import { historyOf, withUnsaved } from './history.ts';
import { type Decision, protectedValuesSource, resolutionOf, invalidResolutionError } from './choices.ts';
import type { Combined, CombineInput, Resolved } from './combine.ts';
import type { Conflict, Decidable } from './merge-view.ts';
import { runJob } from './run-job.ts';
import { type Side, sidesOf } from './sides.ts';

/** The user's input to a merge. */
interface MergeOptions {
  /** Work that was never saved, which is one more side. */
  unsaved?: Draft & { parent: string };
  /** The complete merged content, which resolves every conflict. */
  result?: Source;
  /** Reads the user's decisions, given the pointers of the conflicts and the changes. */
  decisions?: (pointers: readonly string[]) => ReadonlyMap<string, Decision>;
}

/** A merge with the decisions that were made so far applied. It may still have open conflicts. */
export interface MergeProposal extends Combined {
  shown: string;
  line: Line;
  sides: Side[];
  /** Every visible conflict, the resolved ones included. */
  allConflicts: Conflict[];
  decisions: ReadonlyMap<string, Decision>;
  /** Whether a decision may carry protected values, which a plain save of the shown content would not. */
  decidesProtected: boolean;
  /** The ids that the saved revision will record as merged, besides its parent. */
  merged: string[];
  result?: Source;
}

export const hiddenConflict = t`The sides disagree in a part that is hidden from you. Somebody who may see it must make this merge.`;

async function unsavedSide(session: Session, line: Line, draft: Draft & { parent: string }) {
  const { text, parent, merged } = await resolveDraft(session, line, draft, 'merge');
  return { text, parents: [...new Set([parent, ...merged])] };
}

/** Adjudication is for the editors' lines in the decider's. Any other merge, as after a stale save, combines. */
function reviewOf(
  line: Line,
  sides: readonly Side[],
  isRescue: boolean,
): Pick<CombineInput, 'review' | 'arbiter'> {
  if (!line.isDeciderLine || isRescue) return { review: 'combine' };
  const own = sides.findIndex(({ id }) => id === line.head.id);
  return { review: line.document.schema.row.review, arbiter: own < 0 ? undefined : own };
}

/**
 * A whole result would silently override a decision on a change. The form of a merge without conflicts comes with
 * its result filled in, so that result gives way if it is untouched. Any other is refused.
 */
async function resultOf(given: Source | undefined, open: Combined, decisions: ReadonlyMap<string, Decision>) {
  const pointer = open.changes.find((change) => decisions.has(change.pointer))?.pointer;
  if (!given || pointer === undefined) return given;
  if (open.conflicts.length === 0 && (await isSameContent(open.shown ?? open.whole, given.text)))
    return undefined;
  throw invalidResolutionError(
    pointer,
    t`Send either a whole result or a decision on the change at “${pointer}”, not both.`,
  );
}

function holdsProtectedValues(line: Line, { place }: Decidable): boolean {
  const { hidden, readOnly } = fieldRulesInLine(line);
  return patternsWithin([...hidden, ...readOnly], place).length > 0;
}

/** Computes a merge of revisions into a line, without saving it. */
export async function proposeMerge(
  session: Session,
  line: Line,
  sources: readonly RevisionRef[],
  options: MergeOptions = {},
): Promise<MergeProposal> {
  const { document, head } = line;
  const saved = historyOf(session, document);
  const unsaved = options.unsaved && (await unsavedSide(session, line, options.unsaved));
  const history = unsaved ? withUnsaved(saved, unsaved) : saved;
  const sides = await sidesOf(session, line, sources, unsaved !== undefined);
  const view = { hidden: document.hidden, arrayKeys: document.schema.row.arrayKeys };
  const schema = await flatBundleOf(session, versionOf(document.schema).id);
  const input = {
    ids: sides.map(({ id }) => id),
    view,
    schema,
    ...reviewOf(line, sides, unsaved !== undefined),
  };
  const combine = (resolved: CombineInput['resolved']) => {
    const texts = [unsaved, schema, ...schema.references, ...resolved.values()];
    const size = texts.reduce((sum, one) => sum + (one && 'text' in one ? one.text.length : 0), 0);
    return runJob('merge', history, { resolved, ...input }, size);
  };

  const open = await combine(new Map());
  const targets = new Map([...open.changes, ...open.conflicts].map((one) => [one.pointer, one]));
  const decisions = options.decisions?.([...targets.keys()]) ?? new Map<string, Decision>();
  const result = await resultOf(options.result, open, decisions);
  const resolved = new Map<string, Resolved>();
  if (result)
    for (const conflict of open.conflicts) resolved.set(conflict.pointer, protectedValuesSource(conflict));
  for (const [pointer, decision] of decisions) {
    const target = targets.get(pointer);
    if (!target)
      throw invalidResolutionError(pointer, t`There is no conflict at “${pointer}”, and no change.`);
    resolved.set(
      pointer,
      await resolutionOf(decision, target, { line, sides, maxDepth: session.settings.maxDepth }),
    );
  }

  const merged = sources.map(({ id }) => id);
  for (const id of unsaved?.parents ?? [])
    if (!(await mergeBases([head.id, id], history.node)).includes(id)) merged.push(id);
  const combined = resolved.size > 0 ? await combine(resolved) : open;
  const shown = result?.text ?? combined.shown ?? combined.whole;
  const decidesProtected = [...targets.values()].some(
    (target) => decisions.has(target.pointer) && holdsProtectedValues(line, target),
  );
  const allConflicts = open.conflicts;
  return { ...combined, shown, line, sides, allConflicts, decisions, decidesProtected, merged, result };
}

/** The draft that saves a proposal. The proposal must have no open conflicts. */
export const draftOf = ({ result, shown, whole, merged }: MergeProposal): Draft => ({
  source: result ?? generatedSource(shown),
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
