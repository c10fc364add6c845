import { reindent } from '../../../json/stringify.ts';
import { t } from '../../../language/phrase.ts';
import type { Line } from '../../model/documents/lines.ts';
import { headOf, type RevisionRef } from '../../model/documents/revisions.ts';
import { visibleRevisions } from '../../model/review/comparing.ts';
import { errorsIn, type MergeProposal } from '../../model/review/merging.ts';
import type { Side } from '../../model/review/sides.ts';
import { versionOf } from '../../model/schemas/versions.ts';
import type { RequestContext } from '../../framework/context.ts';
import { RawJson, type State } from '../../framework/representation.ts';
import type { Forms, Item, Parts } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { conflictField, type FormValues, mergeForm, type MergeQuery } from './merge-forms.ts';
import { errorsState } from '../schemas/reports.ts';

export interface Merge extends Item {
  line: Line;
  sources: readonly RevisionRef[];
  query: MergeQuery;
  /** The submitted form's values and the merge that they produce. Absent on a GET. */
  submitted?: { proposal: MergeProposal; values: FormValues };
}

const sideState = ({ choice, role, author, revision, name, created }: Side): State => ({
  choice,
  role,
  author,
  revision,
  name,
  created,
});

const show = (text?: string) => (text === undefined ? undefined : new RawJson(text));

const sidesAt = (sides: readonly Side[], indexes: readonly number[]) =>
  indexes.flatMap((index) => sides[index] ?? []).map(sideState);

function conflictsIn({ conflicts, sides }: MergeProposal): State[] {
  return conflicts.map((conflict) => {
    const { pointer, groups } = conflict;
    const { base, values } = conflict.shown ?? conflict;
    return {
      pointer,
      field: conflictField(pointer),
      base: show(base),
      sides: sides.map((side, index) => ({ ...sideState(side), value: show(values[index]) })),
      groups: groups.map((group) => {
        const [first = 0] = group;
        return {
          choice: sides[first]?.choice,
          count: group.length,
          sides: sidesAt(sides, group),
          value: show(values[first]),
        };
      }),
    };
  });
}

function changesIn({ changes, sides }: MergeProposal): State[] {
  return changes.map((change) => {
    const { op, pointer, by } = change;
    const { base, value } = change.shown ?? change;
    return { op, pointer, base: show(base), value: show(value), sides: sidesAt(sides, by) };
  });
}

/**
 * The merge's query with its sources pinned to revision ids, so that submitting the form merges exactly what was
 * shown, even if another line has had a save since.
 */
export function pinnedQuery({ line, sources, query }: Merge): MergeQuery {
  if (sources.length > 0) return { ...query, from: sources.map(({ id }) => id) };
  return query.parent === undefined ? { from: [line.head.id] } : query;
}

/**
 * A longer result is not prefilled, being too long to edit in a textarea. The form still saves it if `text` is
 * blank.
 */
const maxPrefillLength = 100_000;

function formsOf(merge: Merge, proposal: MergeProposal): Forms {
  const { line, query, submitted } = merge;
  // Only a conflict-free merge is prefilled. Submitted text counts as the result, so it would settle conflicts
  // silently.
  const isClean = query.parent === undefined && proposal.allConflicts.length === 0;
  const isEditable = isClean && proposal.decisions.size === 0 && proposal.shown.length <= maxPrefillLength;
  const given = query.parent !== undefined || proposal.result ? submitted?.values.text : undefined;
  const text = given ?? (isEditable ? reindent(proposal.shown) : undefined);
  const form = mergeForm(line, pinnedQuery(merge), { ...submitted?.values, text }, proposal);
  return {
    default: line.canSave && !proposal.hasHiddenConflict && form,
    preview: line.isOwn && {
      ...form,
      title: t`Show the result without saving`,
      target: to('merge', line, { query: { ...pinnedQuery(merge), action: 'preview' } }),
      changesNothing: true,
    },
  };
}

/** A merge's state, links and forms, for both the merge resource and the error about unresolved conflicts. */
export async function mergeParts(
  merge: Merge,
  proposal: MergeProposal,
  context: RequestContext,
): Promise<Parts> {
  const { line, sources, query, submitted } = merge;
  const [errors, [base]] = await Promise.all([
    errorsIn(context.session, proposal),
    visibleRevisions(context.session, line.document, [proposal.baseId]),
  ]);
  const staleSaveNote = t`Somebody saved in this line after you opened it, and this is their work. Send yours with the form, and the two are combined.`;
  const choiceOf = (id: string) => proposal.sides.find((side) => side.id === id)?.choice;
  return {
    state: {
      notes: query.parent !== undefined && !submitted ? [context.translate(staleSaveNote)] : undefined,
      sides: proposal.sides.map(sideState),
      conflicts: conflictsIn(proposal),
      changes: changesIn(proposal),
      errors: errorsState(errors, context),
      decidesProtected: proposal.decidesProtected || undefined,
      content: new RawJson(proposal.shown),
    },
    links: {
      up: to(line),
      'rec:line': to(line),
      'latest-version': to(headOf(line)),
      'rec:base': base && to(base),
      'rec:merged': sources.map((source) => ({ ...to(source), name: choiceOf(source.id) })),
      describedby: to('version-content', versionOf(line.document.schema)),
    },
    forms: formsOf(merge, proposal),
  };
}
