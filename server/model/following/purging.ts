import { type Document, documentOf, openDocument } from '../documents/documents.ts';
import { demand, NotFound, Withdrawn } from '../refusal.ts';
import type { Session } from '../session.ts';
import type { Wanted } from '../thing.ts';
import { update } from '../writes.ts';

/** Also gives a withdrawn document. */
export async function openForPurge(session: Session, wanted: Wanted): Promise<Document> {
  try {
    return await openDocument(session, wanted);
  } catch (error) {
    if (!(error instanceof Withdrawn) || error.thing.kind !== 'document') throw error;
    const row = await session.row('documents', error.thing.id);
    if (!row) throw new NotFound('document');
    return documentOf(session, row);
  }
}

/**
 * Commits by one update, which makes a tombstone and erases the name: no name can look like the id that takes its place.
 * The journal sweeps the rest before it clears that write's mark, and again for any write that comes in late.
 */
export async function purge(session: Session, { id, schema }: Document): Promise<void> {
  demand(schema.managed);
  const tombstone = { name: id, purged: true, withdrawn: true, requestKey: null, requestDigest: null };
  await update(session, 'documents', id, 'purged', () => tombstone);
  await session.workspace.journal.catchUp();
}
