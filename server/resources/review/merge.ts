import type { Source } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import { assertOwnLine, openLine } from '../../model/documents/lines.ts';
import { assertAllowed, ApiError } from '../../model/errors.ts';
import { draftOf, hiddenConflict, type MergeProposal, proposeMerge } from '../../model/review/merging.ts';
import { sourcesOf } from '../../model/review/sides.ts';
import type { RequestContext } from '../../framework/context.ts';
import { attributionShape, errorsShape } from '../common-shapes.ts';
import type { Input } from '../../framework/input.ts';
import { created, notesOn, RecoverableError, ok } from '../../framework/replies.ts';
import { resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';
import { conflictField, decisionsIn, formValuesIn } from './merge-forms.ts';
import { type Merge, mergeParts, pinnedQuery } from './merge-parts.ts';
import { type UnsavedWork, saveToLine } from '../documents/saves.ts';

const sideShape = { choice: a.text, ...attributionShape };
const sidesShape = a.listOf(a.object(sideShape));

/**
 * Adds the form's `parent` and `merged` to the merge's query. A form without any parent leaves the merge unchanged.
 */
function withAncestry(merge: Merge, input: Input): Merge {
  const { query } = merge;
  const [parent, merged] = [input.text('parent') ?? query.parent, input.list('merged') ?? query.merged];
  return parent === undefined ? merge : { ...merge, query: { ...query, parent, merged } };
}

/**
 * Computes the merge for a submitted form. With a `parent` its JSON is unsaved work to merge, and without one the
 * result.
 */
function proposalFrom(merge: Merge, input: Input, source: Source | undefined, { session }: RequestContext) {
  const { parent, merged } = merge.query;
  return proposeMerge(session, merge.line, merge.sources, {
    decisions: (pointers) => decisionsIn(input, pointers),
    ...(parent === undefined
      ? { result: source }
      : { unsaved: { source: source ?? input.requiredSource(), parent, merged } }),
  });
}

/** Throws if any conflict is unresolved. The error carries the merge's forms, refilled with the user's input. */
async function assertResolved(
  merge: Merge,
  proposal: MergeProposal,
  input: Input,
  context: RequestContext,
): Promise<void> {
  assertAllowed(!proposal.hasHiddenConflict, hiddenConflict);
  if (proposal.conflicts.length === 0) return;

  const message = t`The sides disagree here. Choose one, or give a new value.`;
  const errors = proposal.conflicts.map(({ pointer }) => ({
    pointer,
    field: conflictField(pointer),
    message,
  }));
  const error = new ApiError('invalid', t`Nothing was saved, because not every conflict is settled.`, {
    errors,
  });
  const submitted = { proposal, values: await formValuesIn(input) };
  const { state, links, forms } = await mergeParts({ ...merge, submitted }, proposal, context);
  const { sides, conflicts, changes, content } = state ?? {};
  throw new RecoverableError(error, { state: { sides, conflicts, changes, content }, links, forms });
}

/**
 * What to keep when saving a merge turns out stale. Decisions are dropped, because they were made against the old
 * head. A whole result is kept, as unsaved work for the next merge, unless it lacks decisions that came with it.
 */
async function unsavedWorkOf(merge: Merge, input: Input): Promise<UnsavedWork> {
  const values = await formValuesIn(input);
  const query = pinnedQuery(merge);
  if (query.parent !== undefined) return { query, values };
  const resolutions = input.structure('resolutions');
  return values.text === undefined || (resolutions instanceof Map && resolutions.size > 0)
    ? { query }
    : { query: { merged: merge.sources.map(({ id }) => id) }, values };
}

export default resource<Merge>('merge', {
  title: t`Merge`,
  about: `A three-way merge of revisions into a line, whose own newest revision is a side too. \`content\` is the result so
far, with the base's value wherever one of the \`conflicts\` is open, and \`errors\` is what the schema finds wrong with it.
Each conflict has the \`base\` and every side's \`value\`; either is absent where that version has nothing. Its \`groups\` are
the sides that agree. \`changes\` lists all that was taken without asking, each with the \`sides\` that made it.

The default form saves, and \`preview\` only shows the result. Settle a conflict in its own field, with a side's \`choice\`,
with \`base\` or with a new value as JSON. Or send \`resolutions\`, such as
\`{"/x": {"choice": "editor_1"}, "/y": {"value": 7}}\`. It may name a change too, and \`base\` rejects that. \`content\` or \`text\` is taken as the whole result, unless the form
has a \`parent\`, as it does after a stale save: then it is your unsaved work, and one more side.

A preview has \`decidesProtected\` if a decision may carry values that are hidden or read-only for you. Only this form can then
save the result: sent to the line's own form, its \`content\` would go without them.`,
  relations: {
    merge: `A merge into this line. \`from\` takes revisions, or roles for their newest; without it, the decider's line merges
all the others. From a stale save, it leads to a merge whose form takes the work that was not saved.`,
    base: 'The revision that a merge or a diff starts from.',
  },
  shape: {
    sides: sidesShape,
    conflicts: a.listOf(
      a.object({
        pointer: a.pointer,
        field: a.text,
        'base?': a.json,
        sides: a.listOf(a.object({ ...sideShape, 'value?': a.json })),
        groups: a.listOf(a.object({ choice: a.text, count: a.count, sides: sidesShape, 'value?': a.json })),
      }),
    ),
    changes: a.listOf(
      a.object({
        op: a.choice('add', 'remove', 'replace', 'move'),
        pointer: a.pointer,
        'base?': a.json,
        'value?': a.json,
        sides: sidesShape,
      }),
    ),
    errors: errorsShape,
    'decidesProtected?': a.flag,
    content: a.json,
  },
  async load({ session, params, query }) {
    const line = await openLine(session, params);
    const mergeQuery = {
      from: query.list('from'),
      parent: query.text('parent'),
      merged: query.list('merged'),
    };
    const sources = await sourcesOf(
      session,
      line,
      mergeQuery.from ?? (mergeQuery.parent === undefined ? undefined : []),
    );
    return { kind: 'merge', keys: line.keys, query: mergeQuery, line, sources };
  },
  edition: ({ line }) => line.head.id,
  checksIfMatch: true,
  checksTarget: true,
  summary: async (merge, context) =>
    mergeParts(
      merge,
      merge.submitted?.proposal ?? (await proposeMerge(context.session, merge.line, merge.sources)),
      context,
    ),
  methods: {
    async POST(loaded, context) {
      const input = await context.body.input();
      const merge = withAncestry(loaded, input);
      let source: Source | undefined;
      const buildDraft = async () => {
        const proposal = await proposalFrom(merge, input, (source = input.source()), context);
        await assertResolved(merge, proposal, input, context);
        return { ...draftOf(proposal), message: input.text('message'), final: input.flag('final') };
      };
      const precondition = { head: input.text('head') };
      const revision = await saveToLine(merge.line, context, precondition, buildDraft, () =>
        unsavedWorkOf(merge, input),
      );
      return created(revision, notesOn(source, context));
    },
  },
  actions: {
    async preview(loaded, context) {
      assertOwnLine(loaded.line);
      const input = await context.body.input();
      const merge = withAncestry(loaded, input);
      const proposal = await proposalFrom(merge, input, input.source(), context);
      const previewed: Merge = { ...merge, submitted: { proposal, values: await formValuesIn(input) } };
      return { ...ok(previewed), view: 'summary' };
    },
  },
  extends: { line: (line) => ({ links: { 'rec:merge': to('merge', line, { templated: true }) } }) },
});
