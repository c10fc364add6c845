import { reindent } from '../../../json/stringify.ts';
import { t } from '../../../language/phrase.ts';
import { patternsWithin, withoutHidden } from '../../model/documents/field-rules.ts';
import type { Line } from '../../model/documents/lines.ts';
import { headOf, type RevisionRef } from '../../model/documents/revisions.ts';
import { visibleRevisions } from '../../model/review/comparing.ts';
import { errorsIn, type Proposal } from '../../model/review/merging.ts';
import type { Side } from '../../model/review/sides.ts';
import { versionOf } from '../../model/schemas/versions.ts';
import type { RequestContext } from '../../framework/context.ts';
import { RawJson, type State } from '../../framework/representation.ts';
import type { Forms, Item, Parts } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { conflictField, type Entries, mergeForm, type MergeQuery } from './merge-forms.ts';
import { errorsState } from '../schemas/reports.ts';

export interface Merge extends Item {
  line: Line;
  sources: readonly RevisionRef[];
  query: MergeQuery;
  /** Set once a form has been sent. */
  sent?: { proposal: Proposal; entries: Entries };
}

const sideState = ({ choice, role, author, revision, name, created }: Side): State => ({
  choice,
  role,
  author,
  revision,
  name,
  created,
});

function conflictsIn({ conflicts: disputes, sides, line }: Proposal): State[] {
  return disputes.map(({ pointer, base, values }) => {
    const hidden = patternsWithin(line.document.hidden, pointer);
    const show = (text?: string) =>
      text === undefined ? undefined : new RawJson(withoutHidden(text, hidden));
    return {
      pointer,
      field: conflictField(pointer),
      base: show(base),
      sides: sides.map((side, index) => ({ ...sideState(side), value: show(values[index]) })),
    };
  });
}

/** The forms name the very revisions that were shown, so that a later save in another line cannot slip in. */
export function pinned({ line, sources, query }: Merge): MergeQuery {
  if (sources.length > 0) return { ...query, from: sources.map(({ id }) => id) };
  return query.parent === undefined ? { from: [line.head.id] } : query;
}

/** More than anyone edits in a text area. The form saves the result without it. */
const longestPrefill = 100_000;

function formsOf(merge: Merge, proposal: Proposal): Forms {
  const { line, query, sent } = merge;
  // Text in the form would count as the result, and so would settle conflicts without anyone's choosing.
  const isClean = query.parent === undefined && proposal.allConflicts.length === 0;
  const isEditable = isClean && proposal.shown.length <= longestPrefill;
  const text = sent?.entries.text ?? (isEditable ? reindent(proposal.shown) : undefined);
  const form = mergeForm(line, pinned(merge), { ...sent?.entries, text }, proposal);
  return {
    default: line.canSave && !proposal.hasHiddenConflict && form,
    preview: line.isOwn && {
      ...form,
      title: t`Show the result without saving`,
      target: to('merge', line, { query: { ...pinned(merge), action: 'preview' } }),
      changesNothing: true,
    },
  };
}

/** A merge as it is shown, by itself or in the refusal to save it. */
export async function mergeParts(merge: Merge, proposal: Proposal, context: RequestContext): Promise<Parts> {
  const { line, sources, query, sent } = merge;
  const [errors, [base]] = await Promise.all([
    errorsIn(context.session, proposal),
    visibleRevisions(context.session, line.document, [proposal.baseId]),
  ]);
  const invitation = t`Somebody saved in this line after you opened it, and this is their work. Send yours with the form, and the two are combined.`;
  const choiceOf = (id: string) => proposal.sides.find((side) => side.id === id)?.choice;
  return {
    state: {
      notes: query.parent !== undefined && !sent ? [context.translate(invitation)] : undefined,
      sides: proposal.sides.map(sideState),
      conflicts: conflictsIn(proposal),
      errors: errorsState(errors, context),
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
