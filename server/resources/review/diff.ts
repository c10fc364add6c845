import { t } from '../../../language/phrase.ts';
import { openRevision } from '../../model/documents/revisions.ts';
import { changesIn, parentOf, visibleRevisions, resolveRevision } from '../../model/review/comparing.ts';
import { RawJson } from '../../framework/representation.ts';
import { resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';

export default resource('diff', {
  title: t`Changes`,
  about: `The \`changes\` that turn one revision into another. Each has an \`op\` (\`add\`, \`remove\`, \`replace\` or \`move\`) and a
\`pointer\`, with the \`old\` and \`new\` values, or \`from\` for a move. As in a JSON Patch, a pointer addresses the content as
the changes before it left it. Ask for \`application/json-patch+json\` to get that patch (RFC 6902).`,
  relations: {
    diff: `What this revision changed since its parent. \`against\` takes any other revision of the document: its id, its URI,
its name in this line, or a role for that line's newest.`,
  },
  shape: {
    revision: a.uuid,
    'against?': a.uuid,
    'changes?': a.listOf(
      a.object({
        op: a.choice('add', 'remove', 'replace', 'move'),
        pointer: a.pointer,
        'from?': a.pointer,
        'old?': a.json,
        'new?': a.json,
      }),
    ),
  },
  async load({ session, params, query }) {
    const revision = await openRevision(session, params);
    const reference = query.text('against');
    const container = revision.line ?? revision.viaLine ?? revision.document;
    const requestedId =
      reference === undefined ? undefined : (await resolveRevision(session, container, reference)).id;
    const against = requestedId ?? (await parentOf(session, revision));
    return { keys: revision.keys, query: { against: requestedId }, revision, against };
  },
  async summary({ revision, against }, { session }) {
    const [base] = await visibleRevisions(session, revision.document, [against]);
    return {
      state: { revision: revision.id, against },
      links: { up: to(revision), 'rec:base': base && to(base) },
    };
  },
  detail: async ({ revision, against }, { session }) => ({
    state: { changes: new RawJson(await changesIn(session, revision, against)) },
  }),
  writers: {
    'application/json-patch+json': async ({ revision, against }, { session }) => ({
      body: await changesIn(session, revision, against, true),
    }),
  },
  extends: {
    revision: (revision) => ({ links: { 'rec:diff': to('diff', revision, { templated: true }) } }),
  },
});
