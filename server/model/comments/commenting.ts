import { covers } from '../../../json/mask.ts';
import { isPointer } from '../../../json/pointer.ts';
import { t } from '../../../language/phrase.ts';
import type { CommentRow } from '../../store/rows.ts';
import { idempotently } from '../idempotency.ts';
import { assertAllowed, invalidField, ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import { assertEdition, assertCanWrite, insert, setWithdrawn, update } from '../writes.ts';
import { type Comment, commentOf, documentOfTopic, openComment, type Topic } from './comments.ts';

const maxTextLength = 10_000;
const maxPointerLength = 2000;

function checkText(text: string): string {
  if (text.trim() === '') throw invalidField('text', t`A comment cannot be blank.`);
  if (text.length > maxTextLength) {
    throw invalidField('text', t`A comment can have at most ${maxTextLength} characters.`);
  }
  return text.toWellFormed();
}

/** The pointer need not lead to a value, since a comment may be about a missing one. */
function checkPointer(pointer: string, topic: Topic): string {
  if (pointer.length > maxPointerLength) {
    throw invalidField('pointer', t`A pointer can have at most ${maxPointerLength} characters.`);
  }
  if (!isPointer(pointer)) {
    throw invalidField('pointer', t`“${pointer}” is not a JSON Pointer, such as /items/0/title.`);
  }
  assertAllowed(!covers(documentOfTopic(topic).hidden, pointer), t`Your role may not comment on ${pointer}.`);
  return pointer.toWellFormed();
}

function insertComment(
  session: Session,
  topic: Topic,
  input: Pick<CommentRow, 'text' | 'pointer' | 'thread'>,
): Promise<Comment> {
  const { id: document, schema } = documentOfTopic(topic);
  const location = { schema: schema.id, document, revision: topic.kind === 'revision' ? topic.id : '' };
  async function create(session: Session): Promise<Comment> {
    const fields = { ...location, ...input, author: session.user.id, resolved: false };
    const row = await insert(session, 'comments', fields, { action: 'commented' });
    if (!row) throw new ApiError('conflict', t`A comment was already made with this Idempotency-Key.`);
    return openComment(session, { comment: row.id });
  }
  return idempotently(session, 'comments', create, (row) => commentOf(session, row));
}

export function createComment(
  session: Session,
  topic: Topic,
  text: string,
  pointer?: string,
): Promise<Comment> {
  assertCanWrite(session);
  return insertComment(session, topic, {
    text: checkText(text),
    pointer: pointer === undefined ? null : checkPointer(pointer, topic),
    thread: '',
  });
}

/** Threads are flat: a reply to a reply joins the same thread. */
export function replyToComment(session: Session, { topic, first }: Comment, text: string): Promise<Comment> {
  assertCanWrite(session);
  return insertComment(session, topic, { text: checkText(text), pointer: first.pointer, thread: first.id });
}

export async function editComment(
  session: Session,
  { id, isOwn }: Comment,
  text: string,
  editions?: readonly string[],
): Promise<Comment> {
  assertAllowed(isOwn, t`Only its author may change a comment.`);
  await update(session, 'comments', id, 'edited', (current) => {
    assertEdition(current, editions);
    return { text: checkText(text) };
  });
  return openComment(session, { comment: id });
}

/** Resolves or reopens the comment's whole thread. */
export async function setResolved(
  session: Session,
  { id, first }: Comment,
  resolved: boolean,
): Promise<Comment> {
  const action = resolved ? 'resolved' : 'unresolved';
  session.remember('comments', await update(session, 'comments', first.id, action, () => ({ resolved })));
  return openComment(session, { comment: id });
}

export async function withdrawComment(session: Session, { id, canWithdraw }: Comment): Promise<void> {
  assertAllowed(canWithdraw, t`Only its author or an administrator may withdraw a comment.`);
  await setWithdrawn(session, 'comments', id, true);
}
