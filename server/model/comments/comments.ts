import { covers } from '../../../json/mask.ts';
import type { CommentRow } from '../../store/rows.ts';
import { type Document, documentById } from '../documents/documents.ts';
import { type Revision, revisionById } from '../documents/revisions.ts';
import { idIn } from '../ids.ts';
import { type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import { NotFoundError, WithdrawnError } from '../errors.ts';
import type { Session } from '../session.ts';
import { fixedKey, type Entity, type Params } from '../entity.ts';
import { excerptOf } from '../search/words.ts';
import { setWithdrawn } from '../writes.ts';

/** What a comment can be about. */
export type Topic = Document | Revision;

export interface Comment extends Entity<'comment'> {
  row: CommentRow;
  /** The first comment of its thread, which holds the resolved state. */
  first: CommentRow;
  topic: Topic;
  isOwn: boolean;
  canWithdraw: boolean;
}

export const documentOfTopic = (topic: Topic): Document =>
  topic.kind === 'document' ? topic : topic.document;

/** Whether a comment on the topic is kept from blind editors for now, although they see the topic itself. */
export const isKeptFromBlindEditors = (topic: Topic): boolean =>
  topic.kind === 'document' && topic.schema.row.blind && topic.status !== 'final';

async function topicOf(session: Session, first: CommentRow): Promise<Topic | undefined> {
  const document = await documentById(session, first.document);
  if (!document || (first.pointer !== null && covers(document.hidden, first.pointer))) return undefined;
  // A blind editor sees only `initial` and their own line. Others' comments on the whole document could reveal the
  // rest.
  if (first.revision === '')
    return document.isBlind && first.author !== session.user.id ? undefined : document;
  const revision = await revisionById(session, document, first.revision);
  return revision?.row.withdrawn ? undefined : revision;
}

/** Returns undefined when the comment's thread is not visible to the user. Withdrawn comments are returned too. */
export async function commentOf(session: Session, row: CommentRow): Promise<Comment | undefined> {
  const first = row.thread === '' ? row : await session.row('comments', row.thread);
  const topic = first && (await topicOf(session, first));
  if (!first || !topic) return undefined;
  const isOwn = row.author === session.identity?.user.id;
  return {
    kind: 'comment',
    id: row.id,
    name: row.withdrawn ? row.id : excerptOf(row.text),
    keys: { comment: fixedKey(row.id) },
    row,
    first,
    topic,
    isOwn,
    canWithdraw: isOwn || documentOfTopic(topic).schema.managed,
  };
}

export async function openComment(session: Session, { comment: key = '' }: Params): Promise<Comment> {
  const row = await session.row('comments', idIn(key) ?? '');
  const comment = row && (await commentOf(session, row));
  if (!comment) throw new NotFoundError('comment');
  if (!comment.row.withdrawn) return comment;
  const restore = () => setWithdrawn(session, 'comments', comment.id, false);
  throw new WithdrawnError(comment, comment.canWithdraw ? restore : undefined);
}

interface CommentFilters {
  pointer?: string;
  resolved?: boolean;
  /** Keeps the replies to the comment with this id. */
  thread?: string;
}

/**
 * Lists a topic's comments, or without a topic all visible ones. A document's list includes its revisions'
 * comments.
 */
export function listComments(
  session: Session,
  topic: Topic | undefined,
  { pointer, resolved, thread }: CommentFilters,
  request: PageRequest,
): Promise<Page<Comment>> {
  const { withdrawn = false } = request;
  const scopes = topic
    ? [{ document: documentOfTopic(topic).id, revision: topic.kind === 'revision' ? topic.id : undefined }]
    : session.rights.scopes();
  return paginate<CommentRow, Comment>(request, {
    order: ['id'],
    scans: scopes.map((scope) => scanOf(session.store.comments, { ...scope, pointer, thread, withdrawn })),
    async open(row) {
      const comment = await commentOf(session, session.remember('comments', row));
      if (!comment || (withdrawn && !comment.canWithdraw)) return undefined;
      return resolved === undefined || resolved === comment.first.resolved ? comment : undefined;
    },
  });
}
