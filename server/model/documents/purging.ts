import { type Document, documentOf, openDocument } from './documents.ts';
import { assertAllowed, NotFoundError, WithdrawnError } from '../errors.ts';
import type { Session } from '../session.ts';
import type { Params } from '../entity.ts';
import { update } from '../writes.ts';

/** Also gives a withdrawn document. */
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
 * Commits by one update, which makes a tombstone and erases the name: no name can look like the id that takes its place.
 * The journal sweeps the rest before it clears that write's mark, and again for any write that comes in late.
 */
export async function purge(session: Session, { id, schema }: Document): Promise<void> {
  assertAllowed(schema.managed);
  const tombstone = { name: id, purged: true, withdrawn: true, requestKey: null, requestDigest: null };
  await update(session, 'documents', id, 'purged', () => tombstone);
  await session.workspace.outbox.flush();
}
