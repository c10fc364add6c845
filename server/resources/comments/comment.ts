import { t } from '../../../language/phrase.ts';
import {
  editComment,
  replyToComment,
  setResolved,
  withdrawComment,
} from '../../model/comments/commenting.ts';
import {
  type Comment,
  documentOfTopic,
  isKeptFromBlindEditors,
  openComment,
} from '../../model/comments/comments.ts';
import { userById } from '../../model/people/users.ts';
import { timestampedShape } from '../common-shapes.ts';
import { timeOf, withdrawForm } from '../../framework/fields.ts';
import { created, noContent, ok } from '../../framework/replies.ts';
import { type Forms, resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { action, to } from '../../framework/target.ts';

export const textField = (value?: string) =>
  ({ name: 'text', prompt: t`Comment`, type: 'textarea', required: true, value }) as const;

function replyField({ topic }: Comment) {
  const prompt = t`Reply. Until the document is final, an editor who works blind sees it only if they began this thread.`;
  return isKeptFromBlindEditors(topic) ? { ...textField(), prompt } : textField();
}

const formsOf = (comment: Comment): Forms => ({
  default: comment.isOwn && {
    title: t`Change this comment`,
    method: 'PUT',
    fields: [textField(comment.row.text)],
  },
  reply: { title: t`Reply`, target: action('reply', comment), fields: [replyField(comment)] },
  resolve: !comment.first.resolved && { title: t`Mark as resolved`, target: action('resolve', comment) },
  unresolve: comment.first.resolved && { title: t`Mark as unresolved`, target: action('unresolve', comment) },
  delete: comment.canWithdraw && withdrawForm,
});

export default resource('comment', {
  title: t`Comment`,
  about: `A remark on a document or a revision, optionally at a \`pointer\`. \`thread\` is the id of the first comment of
its thread, and \`resolved\` holds for the whole thread. Whoever sees it can \`reply\`, \`resolve\` and \`unresolve\`.
Its author changes it with PUT.`,
  shape: {
    ...timestampedShape,
    text: a.text,
    pointer: a.nullOr(a.pointer),
    thread: a.uuid,
    resolved: a.flag,
    'author?': a.text,
    schema: a.text,
    document: a.text,
    'role?': a.text,
    'revision?': a.text,
  },
  load: ({ session, params }) => openComment(session, params),
  edition: ({ row }) => row.edition,
  async summary(comment, { session }) {
    const { id, name, row, first, topic } = comment;
    const document = documentOfTopic(topic);
    const revision = topic.kind === 'revision' ? topic : undefined;
    const author = await userById(session, row.author);
    return {
      state: {
        id,
        name,
        text: row.text,
        pointer: row.pointer,
        thread: first.id,
        resolved: first.resolved,
        author: author?.name,
        created: timeOf(row.created),
        schema: document.schema.name,
        document: document.name,
        role: revision?.line?.name,
        revision: revision?.name,
      },
      links: {
        up: to('comments', topic),
        about: to(topic),
        author: author && to(author),
        replies: to('comments', topic, { query: { thread: first.id }, title: t`Replies` }),
        'rec:document': to(document),
      },
      // The forms are in the summary so that a client can reply or resolve from a list, without fetching each
      // comment.
      forms: row.withdrawn ? {} : formsOf(comment),
    };
  },
  methods: {
    PUT: async (comment, { session, body, ifMatch }) =>
      ok(await editComment(session, comment, (await body.input()).required('text'), ifMatch)),
    DELETE: (comment, { session }) => withdrawComment(session, comment).then(() => noContent),
  },
  actions: {
    reply: async (comment, { session, body }) =>
      created(await replyToComment(session, comment, (await body.input()).required('text'))),
    resolve: async (comment, { session }) => ok(await setResolved(session, comment, true)),
    unresolve: async (comment, { session }) => ok(await setResolved(session, comment, false)),
  },
});
