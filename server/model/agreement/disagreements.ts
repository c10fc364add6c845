import pLimit from 'p-limit';
import type { DocumentRow } from '../../store/rows.ts';
import { type Document, documentOf, isVisible, sizeOf } from '../documents/documents.ts';
import { orderBy, type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import type { Session } from '../session.ts';
import { finalsBy, type RolePair, visibleDocuments } from './editors.ts';
import { finalsOf, Rater } from './rater.ts';
import { isDisputed } from './ratings.ts';

const documentsPerSession = 100;

/** Lists the documents whose two finals differ in `field`, or in any field if none is given. */
export async function listDisagreements(
  session: Session,
  { schema, roles, field }: RolePair & { field?: string },
  request: PageRequest,
  signal: AbortSignal,
): Promise<Page<Document>> {
  const rater = await Rater.of(session, schema);
  const roleIds = new Set(roles.map(({ id }) => id));
  let [reader, count] = [session, 0];

  async function ifDisputed(row: DocumentRow): Promise<Document | undefined> {
    // Once the request is aborted, the remaining documents are skipped.
    if (signal.aborted || !isVisible(session, row)) return undefined;
    if (++count % documentsPerSession === 0) reader = session.fresh();
    const document = await documentOf(reader, row);
    const { finals } = await finalsOf(reader, document, roleIds);
    const ratings =
      finals.length === 2 ? await rater.rate(reader, document, finalsBy(roles, finals)) : undefined;
    const differs = ratings?.fields.some(
      (rating) => isDisputed(rating) && rating.field === (field ?? rating.field),
    );
    return differs ? document : undefined;
  }

  // One at a time, so that only one document's contents are in memory.
  const oneAtATime = pLimit(1);
  return paginate<DocumentRow, Document>(request, {
    order: orderBy(request.sort),
    scans: visibleDocuments(session, schema).map((where) => scanOf(session.store.documents, where)),
    open: (row) => oneAtATime(() => ifDisputed(row)),
    size: (document) => sizeOf(session, document),
  });
}
