import { type Document, documentById } from '../documents/documents.ts';
import { checkDraft } from '../documents/drafts.ts';
import { listDocuments } from '../documents/listing.ts';
import { save } from '../documents/saving.ts';
import { ApiError, type ErrorCode } from '../errors.ts';
import type { Progress } from '../jobs/progress.ts';
import type { Cursor } from '../paging.ts';
import type { Condition } from '../query/conditions.ts';
import { draftOf, proposeMerge } from '../review/merging.ts';
import { sourcesOf } from '../review/sides.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';

export interface Acceptance {
  filters: Parameters<typeof listDocuments>[1];
  nameContains?: string;
  where?: readonly Condition[];
  dryRun: boolean;
  message?: string;
}

/** Documents that are merged at once, so that they share their commits. */
const documentsPerBatch = 25;

/** These leave one document for a person. Any other error would meet every document alike. */
const aboutOneDocument = new Set<ErrorCode>([
  'invalid',
  'forbidden',
  'stale',
  'line-final',
  'too-large',
  'not-found',
]);

export const canAccept = ({ rights }: Session, schema: Schema): boolean =>
  schema.managed || rights.rolesWithin(schema.id).includes(schema.row.decider);

async function acceptOne(
  session: Session,
  { id }: Document,
  { dryRun, message }: Acceptance,
): Promise<boolean> {
  const document = await documentById(session, id);
  const line = document?.lines.find(({ isDeciderLine }) => isDeciderLine);
  if (!line?.canSave || !document?.decides || document.status !== 'ready-for-review') return false;
  try {
    const proposal = await proposeMerge(session, line, await sourcesOf(session, line));
    if (proposal.conflicts.length > 0 || proposal.hasHiddenConflict) return false;
    const draft = { final: true, message, ...draftOf(proposal) };
    if (dryRun) return (await checkDraft(session, line, draft)).errors.length === 0;
    await save(session, line, { head: line.head.id }, () => draft);
    return true;
  } catch (error) {
    if (error instanceof ApiError && aboutOneDocument.has(error.code)) return false;
    throw error;
  }
}

/**
 * Finalises each ready document whose merge has no conflict and is valid. Every one is an ordinary save, so a run
 * that was cut short can simply be repeated.
 */
export async function acceptAll(
  origin: Session,
  schema: Schema,
  acceptance: Acceptance,
  progress: Progress,
): Promise<{ accepted: number; left: number }> {
  const { filters, nameContains, where } = acceptance;
  const status = (['ready-for-review'] as const).filter((ready) => filters.status?.includes(ready) ?? true);
  const counts = { accepted: 0, left: 0 };
  await origin.workspace.outbox.flushForRead();
  progress.expect(await origin.store.progress.count({ schema: schema.id, status }));
  let cursor: Cursor | undefined;
  do {
    const request = {
      limit: documentsPerBatch,
      sort: 'time',
      descending: false,
      nameContains,
      where,
      cursor,
    } as const;
    const page = await listDocuments(origin.fresh(), { ...filters, schema: [schema.id], status }, request);
    const outcomes = await Promise.all(
      page.items.map((document) => acceptOne(origin.fresh(), document, acceptance)),
    );
    for (const isAccepted of outcomes) counts[isAccepted ? 'accepted' : 'left']++;
    progress.advance(outcomes.length);
    cursor = page.next;
  } while (cursor && !progress.signal.aborted);
  return counts;
}
