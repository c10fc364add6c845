import type { Source } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import { assertOwnLine, openLine } from '../../model/documents/lines.ts';
import { assertAllowed, ApiError } from '../../model/errors.ts';
import { draftOf, hiddenConflict, type Proposal, propose } from '../../model/review/merging.ts';
import { sourcesOf } from '../../model/review/sides.ts';
import type { RequestContext } from '../../framework/context.ts';
import { credit, errorsShape } from '../common-shapes.ts';
import type { Input } from '../../framework/input.ts';
import { created, notesOn, RecoverableError, ok } from '../../framework/replies.ts';
import { resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';
import { conflictField, decisionsIn, entriesIn } from './merge-forms.ts';
import { type Merge, mergeParts, pinned } from './merge-parts.ts';
import { type Rescue, saveIn } from '../documents/saves.ts';

const sideShape = { choice: a.text, ...credit };

/** With a `parent`, the JSON that was sent is unsaved work. Without one it is the result. */
function withAncestry(merge: Merge, input: Input): Merge {
  const { query } = merge;
  const [parent, merged] = [input.text('parent') ?? query.parent, input.list('merged') ?? query.merged];
  return parent === undefined ? merge : { ...merge, query: { ...query, parent, merged } };
}

function receive(merge: Merge, input: Input, source: Source | undefined, { session }: RequestContext) {
  const { parent, merged } = merge.query;
  return propose(session, merge.line, merge.sources, {
    decisions: (pointers) => decisionsIn(input, pointers),
    ...(parent === undefined
      ? { result: source }
      : { unsaved: { source: source ?? input.requiredSource(), parent, merged } }),
  });
}

/** Refuses while a conflict is open, and hands the forms back as they were filled in. */
async function demandSettled(
  merge: Merge,
  proposal: Proposal,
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
  const refusal = new ApiError('invalid', t`Nothing was saved, because not every conflict is settled.`, {
    errors,
  });
  const sent = { proposal, entries: entriesIn(input) };
  const { state, links, forms } = await mergeParts({ ...merge, sent }, proposal, context);
  const { sides, conflicts, content } = state ?? {};
  throw new RecoverableError(refusal, { state: { sides, conflicts, content }, links, forms });
}

/** Choices were made against the old head, so they are asked for again. A whole result is work to be merged. */
function rescueOf(merge: Merge, input: Input): Rescue {
  const entries = entriesIn(input);
  const query = pinned(merge);
  if (query.parent !== undefined) return { query, entries };
  return entries.text === undefined
    ? { query }
    : { query: { merged: merge.sources.map(({ id }) => id) }, entries };
}

export default resource<Merge>('merge', {
  title: t`Merge`,
  about: `A three-way merge of revisions into a line, whose own newest revision is a side too. \`content\` is the result so
far, with the base's value wherever one of the \`conflicts\` is open, and \`errors\` is what the schema finds wrong with it.
Each conflict has the \`base\` and every side's \`value\`; either is absent where that version has nothing.

The default form saves, and \`preview\` only shows the result. Settle a conflict in its own field, with a side's \`choice\`,
with \`base\` or with a new value as JSON. Or send \`resolutions\`, such as
\`{"/x": {"choice": "editor_1"}, "/y": {"value": 7}}\`. \`content\` or \`text\` is taken as the whole result, unless the form
has a \`parent\`, as it does after a stale save: then it is your unsaved work, and one more side.`,
  relations: {
    merge: `A merge into this line. \`from\` takes revisions, or roles for their newest; without it, the decider's line merges
all the others. From a stale save, it leads to a merge whose form takes the work that was not saved.`,
    base: 'The revision that a merge or a diff starts from.',
  },
  shape: {
    sides: a.listOf(a.object(sideShape)),
    conflicts: a.listOf(
      a.object({
        pointer: a.pointer,
        field: a.text,
        'base?': a.json,
        sides: a.listOf(a.object({ ...sideShape, 'value?': a.json })),
      }),
    ),
    errors: errorsShape,
    content: a.json,
  },
  async load({ session, params, query }) {
    const line = await openLine(session, params);
    const asked = { from: query.list('from'), parent: query.text('parent'), merged: query.list('merged') };
    const sources = await sourcesOf(
      session,
      line,
      asked.from ?? (asked.parent === undefined ? undefined : []),
    );
    return { kind: 'merge', keys: line.keys, query: asked, line, sources };
  },
  edition: ({ line }) => line.head.id,
  checksIfMatch: true,
  summary: async (merge, context) =>
    mergeParts(
      merge,
      merge.sent?.proposal ?? (await propose(context.session, merge.line, merge.sources)),
      context,
    ),
  methods: {
    async POST(loaded, context) {
      const input = await context.body.input();
      const merge = withAncestry(loaded, input);
      let source: Source | undefined;
      const drafting = async () => {
        const proposal = await receive(merge, input, (source = input.source()), context);
        await demandSettled(merge, proposal, input, context);
        return { ...draftOf(proposal), message: input.text('message'), final: input.flag('final') };
      };
      const basis = { head: input.text('head') };
      const revision = await saveIn(merge.line, context, basis, drafting, () => rescueOf(merge, input));
      return created(revision, notesOn(source, context));
    },
  },
  actions: {
    async preview(loaded, context) {
      assertOwnLine(loaded.line);
      const input = await context.body.input();
      const merge = withAncestry(loaded, input);
      const proposal = await receive(merge, input, input.source(), context);
      const shown: Merge = { ...merge, sent: { proposal, entries: entriesIn(input) } };
      return { ...ok(shown), view: 'summary' };
    },
  },
  extends: { line: (line) => ({ links: { 'rec:merge': to('merge', line, { variables: ['from'] }) } }) },
});
