import type { Source } from '../../json/source.ts';
import { t } from '../../language/phrase.ts';
import { demandOwn, openLine } from '../model/documents/lines.ts';
import { demand, Refusal } from '../model/refusal.ts';
import { draftOf, hiddenDispute, type Proposal, propose } from '../model/review/merging.ts';
import { sourcesOf } from '../model/review/sides.ts';
import type { Call } from './kit/call.ts';
import { credit, faults } from './kit/common-shapes.ts';
import type { Input } from './kit/input.ts';
import { created, notesOn, Obstacle, ok } from './kit/replies.ts';
import { resource } from './kit/resource.ts';
import { a } from './kit/shape.ts';
import { to } from './kit/target.ts';
import { conflictField, decisionsIn, entriesIn } from './parts/merge-forms.ts';
import { type Merge, mergeParts, pinned } from './parts/merge-parts.ts';
import { type Rescue, saveIn } from './parts/saves.ts';

const sideShape = { choice: a.text, ...credit };

/** With a `parent`, the JSON that was sent is unsaved work. Without one it is the result. */
function withAncestry(merge: Merge, input: Input): Merge {
  const { query } = merge;
  const [parent, merged] = [input.text('parent') ?? query.parent, input.list('merged') ?? query.merged];
  return parent === undefined ? merge : { ...merge, query: { ...query, parent, merged } };
}

function receive(merge: Merge, input: Input, source: Source | undefined, { session }: Call) {
  const { parent, merged } = merge.query;
  return propose(session, merge.line, merge.sources, {
    decisions: (pointers) => decisionsIn(input, pointers),
    ...(parent === undefined
      ? { result: source }
      : { unsaved: { source: source ?? input.requiredSource(), parent, merged } }),
  });
}

/** Refuses while a conflict is open, and hands the forms back as they were filled in. */
async function demandSettled(merge: Merge, proposal: Proposal, input: Input, call: Call): Promise<void> {
  demand(!proposal.hasHiddenDispute, hiddenDispute);
  if (proposal.disputes.length === 0) return;

  const message = t`The sides disagree here. Choose one, or give a new value.`;
  const errors = proposal.disputes.map(({ pointer }) => ({
    pointer,
    field: conflictField(pointer),
    message,
  }));
  const refusal = new Refusal('invalid', t`Nothing was saved, because not every conflict is settled.`, {
    errors,
  });
  const sent = { proposal, entries: entriesIn(input) };
  const { state, links, forms } = await mergeParts({ ...merge, sent }, proposal, call);
  const { sides, conflicts, content } = state ?? {};
  throw new Obstacle(refusal, { state: { sides, conflicts, content }, links, forms });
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
    errors: faults,
    content: a.json,
  },
  async load({ session, wanted, query }) {
    const line = await openLine(session, wanted);
    const asked = { from: query.list('from'), parent: query.text('parent'), merged: query.list('merged') };
    const sources = await sourcesOf(
      session,
      line,
      asked.from ?? (asked.parent === undefined ? undefined : []),
    );
    return { kind: 'merge', keys: line.keys, query: asked, line, sources };
  },
  edition: ({ line }) => line.head.id,
  checksTags: true,
  summary: async (merge, call) =>
    mergeParts(merge, merge.sent?.proposal ?? (await propose(call.session, merge.line, merge.sources)), call),
  methods: {
    async POST(loaded, call) {
      const input = await call.body.input();
      const merge = withAncestry(loaded, input);
      let source: Source | undefined;
      const drafting = async () => {
        const proposal = await receive(merge, input, (source = input.source()), call);
        await demandSettled(merge, proposal, input, call);
        return { ...draftOf(proposal), message: input.text('message'), final: input.flag('final') };
      };
      const basis = { head: input.text('head') };
      const revision = await saveIn(merge.line, call, basis, drafting, () => rescueOf(merge, input));
      return created(revision, notesOn(source, call));
    },
  },
  actions: {
    async preview(loaded, call) {
      demandOwn(loaded.line);
      const input = await call.body.input();
      const merge = withAncestry(loaded, input);
      const proposal = await receive(merge, input, input.source(), call);
      const shown: Merge = { ...merge, sent: { proposal, entries: entriesIn(input) } };
      return { ...ok(shown), view: 'summary' };
    },
  },
  extends: { line: (line) => ({ links: { 'rec:merge': to('merge', line, { variables: ['from'] }) } }) },
});
