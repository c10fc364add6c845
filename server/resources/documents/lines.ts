import { t } from '../../../language/phrase.ts';
import { openDocument } from '../../model/documents/documents.ts';
import { lineIn, listLines } from '../../model/documents/lines.ts';
import { collection } from '../../framework/collection.ts';
import { to } from '../../framework/target.ts';

export default collection('lines', {
  title: t`Lines`,
  about: "A document's lines that you may see, one for each role and named after it, in the schema's order.",
  relations: { lines: "The document's lines, one for each role. Find one by its role's name." },
  scope: ({ session, params }) => openDocument(session, params),
  filters: () => ['q', 'withdrawn'],
  sort: 'time',
  list: (document, request) => listLines(document, request),
  find: (document, role, { session }) => lineIn(session, document, { role }),
  detail: (document) => ({ links: { up: to(document) } }),
});
