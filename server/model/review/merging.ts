import { mergeBases } from '../../../json/history.ts';
import { parse } from '../../../json/parse.ts';
import { type Source, sourceOf } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import { redact } from '../documents/field-rules.ts';
import type { Line } from '../documents/lines.ts';
import type { RevisionRef } from '../documents/revisions.ts';
import { checkDraft, type Draft, idOfRevision, idsMerged, fullContentOf } from '../documents/saving.ts';
import type { ErrorEntry } from '../errors.ts';
import { violationsOf } from '../schemas/checking.ts';
import { versionOf } from '../schemas/versions.ts';
import type { Session } from '../session.ts';
import { archiveOf } from './archive.ts';
import { type Decision, keeperOf, outcomeOf, unsettled } from './choices.ts';
import type { Combined, CombineOrder, Conflict } from './combine.ts';
import { run } from './run.ts';
import { type Side, sidesOf } from './sides.ts';

/** What a user brings to a merge. */
interface Wishes {
  /** Work that was never saved, which is one more side. */
  unsaved?: Draft & { parent: string };
  /** The whole result, which settles every conflict. */
  result?: Source;
  decisions?: (pointers: readonly string[]) => ReadonlyMap<string, Decision>;
}

/** A merge as far as it has been decided. */
export interface Proposal extends Combined {
  line: Line;
  sides: Side[];
  /** Every conflict in sight, the settled ones too. */
  allConflicts: Conflict[];
  decisions: ReadonlyMap<string, Decision>;
  /** What a save records beside its parent. */
  merged: string[];
  result?: Source;
}

export const hiddenConflict = t`The sides disagree in a part that is hidden from you. Somebody who may see it must make this merge.`;

async function unsavedSide(session: Session, line: Line, draft: Draft & { parent: string }) {
  const parent = await idOfRevision(session, line, 'parent', draft.parent);
  const merged = await idsMerged(session, line, draft);
  return {
    text: await fullContentOf(session, line, draft, parent),
    parents: [...new Set([parent, ...merged])],
  };
}

/** Works out a merge of revisions into a line. It writes nothing. */
export async function propose(
  session: Session,
  line: Line,
  sources: readonly RevisionRef[],
  wishes: Wishes = {},
): Promise<Proposal> {
  const { document, head } = line;
  const { result } = wishes;
  const archive = archiveOf(session, document);
  const unsaved = wishes.unsaved && (await unsavedSide(session, line, wishes.unsaved));
  const sides = await sidesOf(session, line, sources, unsaved !== undefined);
  const lens = { hidden: document.hidden, arrayKeys: document.schema.row.arrayKeys };
  const combine = (settled: CombineOrder['settled']) => {
    const size = [unsaved?.text, ...settled.values()].reduce((sum, text) => sum + (text?.length ?? 0), 0);
    return run('merge', archive, { ids: sides.map(({ id }) => id), unsaved, settled, lens }, size);
  };

  const open = await combine(new Map());
  const pointers = new Set(open.conflicts.map(({ pointer }) => pointer));
  const decisions = wishes.decisions?.([...pointers]) ?? new Map<string, Decision>();
  for (const pointer of decisions.keys())
    if (!pointers.has(pointer)) throw unsettled(pointer, t`There is no conflict at “${pointer}”.`);

  const settled = new Map<string, string | undefined>();
  const context = { line, sides, maxDepth: session.settings.maxDepth };
  for (const dispute of open.conflicts) {
    const decision = decisions.get(dispute.pointer);
    if (decision) settled.set(dispute.pointer, outcomeOf(decision, dispute, context));
    else if (result) settled.set(dispute.pointer, keeperOf(dispute));
  }

  const merged = sources.map(({ id }) => id);
  for (const id of unsaved?.parents ?? [])
    if (!(await mergeBases([head.id, id], archive.node)).includes(id)) merged.push(id);
  const combined = settled.size > 0 ? await combine(settled) : open;
  const shown = result?.text ?? combined.shown;
  return { ...combined, shown, line, sides, allConflicts: open.conflicts, decisions, merged, result };
}

/** What saving a proposal without open conflicts would save. */
export const draftOf = ({ result, shown, whole, merged }: Proposal): Draft => ({
  source: result ?? sourceOf(parse(shown)),
  original: whole,
  merged,
});

/** What would keep the proposal from being saved, beside its open conflicts. */
export async function errorsIn(session: Session, proposal: Proposal): Promise<ErrorEntry[]> {
  const { line, whole, conflicts: disputes, result } = proposal;
  const { schema, hidden } = line.document;
  const blocked = proposal.hasHiddenConflict ? [{ pointer: '', message: hiddenConflict }] : [];
  if (result) return [...blocked, ...(await checkDraft(session, line, draftOf(proposal))).errors];

  // An open conflict's place holds only a stand-in.
  const isOpen = (place: string) => disputes.some(({ pointer }) => `${place}/`.startsWith(`${pointer}/`));
  const violations = await violationsOf(session, versionOf(schema).id, whole);
  return [
    ...blocked,
    ...redact(
      violations.filter(({ pointer }) => !isOpen(pointer)),
      hidden,
    ),
  ];
}
