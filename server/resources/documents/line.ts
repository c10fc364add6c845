import { t } from '../../../language/phrase.ts';
import { assertOwnLine, type Line, openLine, withdrawLine } from '../../model/documents/lines.ts';
import { contentOf, headOf, loadRevision } from '../../model/documents/revisions.ts';
import { checkDraft } from '../../model/documents/drafts.ts';
import { reopen } from '../../model/documents/saving.ts';
import { userById } from '../../model/people/users.ts';
import { assertValid } from '../../model/schemas/checking.ts';
import { versionOf } from '../../model/schemas/versions.ts';
import { namedShape, validationResultShape } from '../common-shapes.ts';
import { jsonFields, timeOf } from '../../framework/fields.ts';
import { created, noContent, valid } from '../../framework/replies.ts';
import { type Essentials, resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { action, to } from '../../framework/target.ts';
import {
  claimActions,
  claimForms,
  sentBackState,
  workItemShape,
  workItemState,
  workLink,
} from '../work/work-items.ts';
import { savePatchFromForm } from './patches.ts';
import { parentField, patchForm, reopenForm, saveForm } from './save-forms.ts';
import { draftFrom, saveFromForm } from './saves.ts';
import { unmergedShape, unmergedState, validityState } from './verdicts.ts';

function essentialsOf({ isDeciderLine, document }: Line): Essentials {
  // The next step in a review is the merge. A patch would build on content that lacks the editors' work.
  const isUnderReview = isDeciderLine && document.status === 'ready-for-review';
  return {
    state: [
      ...['id', 'name', 'schema', 'document', 'final', 'errors'],
      ...['sentBack', 'sentBackBy', 'reason', 'conflicts', 'unmerged', 'claim'],
    ],
    links: ['describedby', ...(isDeciderLine ? ['rec:merge'] : [])],
    forms: [...(isUnderReview ? [] : ['patch']), 'skip', 'release', 'reopen'],
  };
}

export default resource('line', {
  title: t`Line`,
  about: `One role's revisions of one document: the shared \`initial\`, then \`rev_1\`, \`rev_2\` and so on. \`content\` is the
newest's. The default form saves the next revision, and so does a PUT with the same fields. The form \`patch\` saves only
a change: an array is a JSON Patch, and an object a JSON Merge Patch. \`validate\` answers as a final would,
and saves nothing. On the decider's line, \`unmerged\` lists the editors' newest work that it lacks.
A line that you have claimed has the forms \`renew\`, \`release\` and \`skip\`. A final line refuses saves until \`reopen\` appends a copy of its final.`,
  relations: { line: "One role's line of revisions, named after the role. Its default form saves." },
  shape: {
    ...namedShape,
    schema: a.text,
    document: a.text,
    role: a.text,
    decider: a.flag,
    own: a.flag,
    number: a.count,
    final: a.flag,
    'author?': a.text,
    updated: a.time,
    ...validationResultShape,
    ...unmergedShape,
    ...workItemShape,
  },
  load: ({ session, params }) => openLine(session, params),
  edition: ({ head }) => head.id,
  checksIfMatch: true,
  cacheable: true,
  async summary(line, context) {
    const { session } = context;
    const { id, name, document, head } = line;
    const newest = await loadRevision(session, headOf(line));
    return {
      state: {
        id,
        name,
        schema: document.schema.name,
        document: document.name,
        role: name,
        decider: line.isDeciderLine,
        own: line.isOwn,
        number: head.number,
        final: head.final,
        author: (await userById(session, newest.row.author))?.name,
        updated: timeOf(newest.row.created),
        ...('isWorkItem' in line && (await workItemState(line, context))),
      },
      links: {
        up: to('lines', document),
        'rec:document': to(document),
        'rec:revisions': to('revisions', line),
        'latest-version': to(newest),
        'rec:final': head.final && to(newest),
        'rec:content': to('line-content', line),
      },
    };
  },
  content: (line, { session }) => contentOf(session, headOf(line)),
  detail: async (line, context) => ({
    state: {
      ...(await validityState(await loadRevision(context.session, headOf(line)), context)),
      ...(await sentBackState(line, context)),
      ...(line.isDeciderLine && (await unmergedState(headOf(line), context))),
    },
    links: {
      'rec:role': to(line.role),
      'rec:work': workLink(context),
      'rec:schema': to(line.document.schema),
      describedby: to('version-content', versionOf(line.document.schema)),
    },
    forms: {
      default: line.canSave && saveForm(line, { json: await contentOf(context.session, headOf(line)) }),
      patch: line.canSave && patchForm(line),
      validate: line.isOwn && {
        title: t`Check without saving`,
        target: action('validate', line),
        changesNothing: true,
        fields: [...jsonFields(), parentField],
      },
      ...(await claimForms(line, context)),
      reopen: line.canReopen && reopenForm(line),
      delete: line.document.schema.managed &&
        !line.isDeciderLine && { title: t`Take this role off the document`, method: 'DELETE' },
    },
  }),
  brief: essentialsOf,
  children: async (line, { session }) => ({ 'latest-version': await loadRevision(session, headOf(line)) }),
  methods: {
    PUT: (line, context) => saveFromForm(line, context),
    DELETE: (line, { session }) => withdrawLine(session, line).then(() => noContent),
  },
  actions: {
    ...claimActions,
    patch: savePatchFromForm,
    async reopen(line, { session, body, ifMatch }) {
      const input = await body.input();
      return created(
        await reopen(session, line, { head: input.text('head'), ifMatch }, input.text('message')),
      );
    },
    async validate(line, context) {
      assertOwnLine(line);
      const draft = draftFrom(await context.body.input());
      assertValid((await checkDraft(context.session, line, draft)).errors);
      return valid(line, draft.source, context);
    },
  },
});
