import { type Document, documentOf, openDocument } from './documents.ts';
import { assertAllowed, NotFoundError, WithdrawnError } from '../errors.ts';
import type { Session } from '../session.ts';
import type { Params } from '../entity.ts';
import { assertCanWrite, update } from '../writes.ts';

/** Like `openDocument`, but also opens a withdrawn document. */
export async function openForPurge(session: Session, params: Params): Promise<Document> {
  try {
    return await openDocument(session, params);
  } catch (error) {
    if (!(error instanceof WithdrawnError) || error.entity.kind !== 'document') throw error;
    const row = await session.row('documents', error.entity.id);
    if (!row) throw new NotFoundError('document');
    return documentOf(session, row);
  }
}

/**
 * Deletes a document for good. One update turns its row into a tombstone, with the id in place of the name; that
 * cannot clash, since no name may look like an id. The outbox deletes the dependent rows before it clears the
 * tombstone's pending mark, and does so again after any write that raced with the purge.
 */
export async function purge(session: Session, { id, schema }: Document): Promise<void> {
  assertAllowed(schema.managed);
  assertCanWrite(session);
  // A finished job's report may quote the document.
  await session.store.jobs.remove({
    schema: schema.id,
    status: ['done', 'failed', 'cancelled', 'interrupted'],
  });
  const tombstone = { name: id, purged: true, withdrawn: true, requestKey: null, requestDigest: null };
  await update(session, 'documents', id, 'purged', () => tombstone);
  await session.workspace.outbox.flush();
}
