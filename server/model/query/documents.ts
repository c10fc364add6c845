import type { Document } from '../documents/documents.ts';
import type { Line } from '../documents/lines.ts';
import { type Page, type PageRequest, unionOf } from '../paging.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import { assertNotHidden, hiddenEverywhere, usableIndex } from './access.ts';
import type { Content } from './contents.ts';
import { type ContentList, type Entry, paginateByContent } from './matching.ts';
import { planScan } from './plan.ts';

export interface ListedDocument extends Document {
  /** The line that the list looks at, in place of the document's own content. */
  shownLine?: Line;
}

export const listedContent = ({ shownLine, final, row, hidden }: ListedDocument): Content => ({
  revision: shownLine?.head.id ?? final?.id ?? row.initial,
  hidden,
});

interface DocumentList extends Omit<ContentList<Entry, ListedDocument>, 'contentOf'> {
  /** Set if all documents are of one schema. */
  schema?: Schema;
  /** The role under which the index has what the list looks at. Undefined if it does not have that. */
  indexedRole?: string;
}

/** Reads one page of documents by their content, through the index of the schema's columns where that can serve. */
export async function documentsByContent(
  session: Session,
  request: PageRequest,
  { schema, indexedRole, ...rest }: DocumentList,
): Promise<Page<ListedDocument>> {
  const list = { contentOf: listedContent, ...rest };
  if (schema) assertNotHidden(request, hiddenEverywhere(session, schema));
  const index = schema && indexedRole !== undefined && usableIndex(session, schema, indexedRole, request);
  if (index && (await session.workspace.outbox.flushForRead({ withWords: true }))) {
    const plan = await planScan(session, index, request, unionOf(list.scans));
    const page = await paginateByContent(session, request, { ...list, ...plan });
    // A change of the schema may have taken the columns out of the index while it was read.
    if ((await session.store.schemas.get(schema.id))?.edition === schema.row.edition) return page;
  }
  return paginateByContent(session, request, list);
}
