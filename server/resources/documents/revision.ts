import { t } from '../../../language/phrase.ts';
import { type Line, openLine } from '../../model/documents/lines.ts';
import {
  canWithdraw,
  contentOf,
  headOf,
  parseRevisionNumber,
  openRevision,
  type Revision,
  revisionById,
  nextRevisionIn,
  withdrawRevision,
} from '../../model/documents/revisions.ts';
import type { LineName, RevisionSummary } from '../../model/documents/revision-summaries.ts';
import { userById } from '../../model/people/users.ts';
import { NotFoundError } from '../../model/errors.ts';
import { versionOf } from '../../model/schemas/versions.ts';
import type { RequestContext } from '../../framework/context.ts';
import { timestampedShape, validationResultShape } from '../common-shapes.ts';
import { timeOf, withdrawForm } from '../../framework/fields.ts';
import { noContent } from '../../framework/replies.ts';
import { type Forms, resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { type Target, to } from '../../framework/target.ts';
import { workLink } from '../work/work-items.ts';
import { putAgain, putNumbered } from './numbered-saves.ts';
import { saveForm } from './save-forms.ts';
import { unmergedShape, verdictState } from './verdicts.ts';

/**
 * The line that the default form saves to: the revision's own if the user may write it, or else the first writable
 * one.
 */
function defaultLine({ document, line, viaLine: through }: Revision): Line | undefined {
  const own = line ?? through;
  return own?.canSave ? own : document.lines.find(({ canSave }) => canSave);
}

/**
 * Builds a link whose target depends on the line. `initial` is in every line, so it gets one for each, named by
 * role.
 */
function byLine<L extends LineName>(
  { document, line }: { document: { lines: readonly L[] }; line?: L },
  link: (line: L) => Target | undefined,
) {
  if (line) return link(line);
  const targets: Target[] = [];
  for (const each of document.lines) {
    const target = link(each);
    if (target) targets.push({ ...target, name: each.name });
  }
  return targets;
}

async function historyLinks(revision: Revision, { session }: RequestContext) {
  const { document, line, number, row } = revision;
  const lines = line ? [line] : document.lines;
  const [successors, [parent, ...merged]] = await Promise.all([
    Promise.all(lines.map((each) => nextRevisionIn(session, each, number))),
    Promise.all(
      [row.parent, ...row.merged].map(async (id) =>
        id === null ? undefined : revisionById(session, document, id),
      ),
    ),
  ]);
  const linkTo = (other?: Revision) => (other && !other.row.withdrawn ? [to(other)] : []);
  return {
    'predecessor-version': linkTo(parent)[0],
    'rec:merged': merged.flatMap(linkTo),
    'successor-version': byLine(revision, (each) => {
      const successor = successors[lines.indexOf(each)];
      return successor && to(successor);
    }),
    'latest-version': byLine(revision, (each) => to(headOf(each))),
    'version-history': byLine(revision, (each) => to('revisions', each)),
  };
}

async function saveForms(revision: Revision, { session }: RequestContext): Promise<Forms> {
  const line = defaultLine(revision);
  if (!line) return {};
  const parent = revision.id;
  const json = await contentOf(session, revision);
  const forms: Forms = { default: saveForm(line, { parent, json }) };
  for (const each of revision.document.lines)
    forms[`save:${each.name}`] = each.canSave && saveForm(each, { parent });
  return forms;
}

export default resource('revision', {
  title: t`Revision`,
  about: `A full snapshot, whose content, number and parents never change. \`predecessor-version\` is its parent, the
revision that was opened, and \`successor-version\` is the next in its line. It has a form \`save:<role>\` for each line that
you may write, which saves with this revision as the parent.`,
  relations: { merged: 'A revision that this one merged, beside its parent.' },
  shape: {
    ...timestampedShape,
    number: a.count,
    schema: a.text,
    document: a.text,
    'role?': a.text,
    'author?': a.text,
    message: a.nullOr(a.text),
    final: a.flag,
    wasFinal: a.flag,
    version: a.count,
    parent: a.nullOr(a.uuid),
    merged: a.listOf(a.uuid),
    ...validationResultShape,
    ...unmergedShape,
  },
  load: ({ session, params }) => openRevision(session, params),
  edition: (revision) => (defaultLine(revision) ?? revision.line)?.head.id ?? revision.id,
  checksIfMatch: true,
  cacheable: true,
  async summary(revision: RevisionSummary, context) {
    const { session } = context;
    const { id, name, number, document, line, row } = revision;
    const author = await userById(session, row.author);
    return {
      state: {
        id,
        name,
        number,
        schema: document.schema.name,
        document: document.name,
        role: line?.name,
        author: author?.name,
        created: timeOf(row.created),
        message: row.message,
        final: name === 'final',
        wasFinal: row.final,
        version: versionOf(document.schema, row.version).number,
        parent: row.parent,
        merged: row.merged,
        valid: row.invalid && false,
      },
      links: {
        up: to('revisions', line ?? document),
        'rec:line': byLine(revision, (each) => to(each)),
        'rec:content': to('revision-content', revision),
        'rec:work': revision.isNew && workLink(context),
        author: author && !author.row.withdrawn && to(author),
      },
    };
  },
  content: (revision: RevisionSummary, { session }) => contentOf(session, revision),
  async detail(revision, context) {
    const { document, row } = revision;
    const [history, saves] = await Promise.all([
      historyLinks(revision, context),
      saveForms(revision, context),
    ]);
    return {
      state: await verdictState(revision, context),
      links: {
        'rec:document': to(document),
        'rec:schema': to(document.schema),
        describedby: to('version-content', versionOf(document.schema, row.version)),
        'rec:work': workLink(context),
        ...history,
      },
      forms: { ...saves, delete: canWithdraw(revision) && withdrawForm },
    };
  },
  brief: () => ({
    state: ['id', 'name', 'schema', 'document', 'role', 'final', 'errors', 'unmerged'],
    links: ['rec:line', 'rec:work'],
    forms: ['claim'],
  }),
  create: {
    key: 'revision',
    async run(context) {
      const { role, revision = '' } = context.params;
      const number = parseRevisionNumber(revision);
      if (role === undefined || number === undefined) throw new NotFoundError();
      return putNumbered(await openLine(context.session, context.params), number, context);
    },
  },
  methods: {
    PUT: putAgain,
    DELETE: (revision, { session }) => withdrawRevision(session, revision).then(() => noContent),
  },
});
