import { t } from '../../../language/phrase.ts';
import { createComment } from '../../model/comments/commenting.ts';
import {
  isKeptFromBlindEditors,
  listComments,
  openComment,
  type Topic,
} from '../../model/comments/comments.ts';
import { openDocument } from '../../model/documents/documents.ts';
import { openRevision } from '../../model/documents/revisions.ts';
import { ApiError } from '../../model/errors.ts';
import { textField } from './comment.ts';
import { collection, everywhere } from '../../framework/collection.ts';
import { created } from '../../framework/replies.ts';
import type { FormSpec, Parts } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

const linkFrom = (topic: Topic): Parts => ({ links: { 'rec:comments': to('comments', topic) } });

function formFor(topic: Topic): FormSpec {
  const isKept = isKeptFromBlindEditors(topic);
  const prompt = t`Comment. Editors who work blind will not see it until the document is final. To reach them now, comment on the revision “initial”.`;
  return {
    title: isKept ? t`Add a comment, which editors who work blind will not see yet` : t`Add a comment`,
    target: to('comments', topic),
    fields: [
      isKept ? { ...textField(), prompt } : textField(),
      { name: 'pointer', prompt: t`The value that it is about, as a JSON Pointer` },
    ],
  };
}

export default collection<Topic | typeof everywhere>('comments', {
  title: t`Comments`,
  about: `The comments that you may see, with their replies, oldest first. A document's include those on its revisions.
\`thread\` keeps the replies to the comment with that id.`,
  relations: { comments: 'The comments on this document or revision, with the form that adds one.' },
  scope({ session, params }) {
    if (params.revision !== undefined) return openRevision(session, params);
    return params.document === undefined ? everywhere : openDocument(session, params);
  },
  filters: () => ['pointer', 'resolved', 'thread', 'withdrawn'],
  sort: 'time',
  list(scope, request, { session, query }) {
    const filters = {
      pointer: query.text('pointer'),
      resolved: query.flag('resolved'),
      thread: query.text('thread'),
    };
    return listComments(session, scope.kind === 'root' ? undefined : scope, filters, request);
  },
  async find(scope, key, { session }) {
    const found = await openComment(session, { comment: key });
    return scope.kind === 'root' || [found.row.document, found.row.revision].includes(scope.id)
      ? found
      : undefined;
  },
  detail: (scope) => ({
    links: { up: scope.kind === 'root' ? to('root') : to(scope) },
    forms: { default: scope.kind !== 'root' && formFor(scope) },
  }),
  methods: {
    async POST({ scope }, { session, body }) {
      if (scope.kind === 'root') {
        throw new ApiError('malformed', t`Add a comment through the comments of a document or a revision.`);
      }
      const input = await body.input();
      return created(await createComment(session, scope, input.required('text'), input.text('pointer')));
    },
  },
  extends: { document: linkFrom, revision: linkFrom },
});
