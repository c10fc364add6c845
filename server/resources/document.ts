import { equal } from '../../json/equal.ts';
import { parse } from '../../json/parse.ts';
import { t } from '../../language/phrase.ts';
import { type Document, openDocument } from '../model/documents/documents.ts';
import { renameDocument, withdrawDocument } from '../model/documents/managing.ts';
import {
  contentOf,
  finalOf,
  initialOf,
  loadRevision,
  newestIn,
  ownRevisionOf,
} from '../model/documents/revisions.ts';
import { userById } from '../model/people/users.ts';
import { demand, NotFound, Refusal } from '../model/refusal.ts';
import { openSchema } from '../model/schemas/schemas.ts';
import { fixedKey } from '../model/thing.ts';
import type { Call } from './kit/call.ts';
import { documentStatus, made } from './kit/common-shapes.ts';
import { demandSame, demandSameKeys } from './kit/contradictions.ts';
import { nameField, timeOf, withdrawForm } from './kit/fields.ts';
import type { Input } from './kit/input.ts';
import { done, Obstacle, ok } from './kit/replies.ts';
import { resource } from './kit/resource.ts';
import { a } from './kit/shape.ts';
import { to } from './kit/target.ts';
import { createDocumentFrom } from './parts/creation.ts';

/** Content that comes back as it was read is no attempt to change it. */
async function refuseNewContent(document: Document, input: Input, { session }: Call): Promise<void> {
  const source = input.source();
  if (!source || equal(source.value, parse(await contentOf(session, ownRevisionOf(document))))) return;
  const refusal = new Refusal(
    'conflict',
    t`A document's content changes only through its lines. Save in one of them.`,
  );
  throw new Obstacle(refusal, { links: { 'rec:lines': to('lines', document) } });
}

export default resource('document', {
  title: t`Document`,
  about: `A JSON document of one schema, with one line of revisions for each role. Its \`content\` is its final, which is
the decider's, or else \`initial\`. PUT renames it; its content changes only through its lines. \`author\` and
\`updated\` are those of the newest revision that you may see.`,
  relations: {
    document: 'The document that this belongs to.',
    initial: 'The revision that the document was made with, which every line starts from.',
    final:
      "The final revision: of this line, or from a document the decider's. It is absent until there is one.",
  },
  shape: { ...made, schema: a.text, status: documentStatus, 'author?': a.text, updated: a.time },
  load: ({ session, wanted }) => openDocument(session, wanted),
  edition: ({ row }) => row.edition,
  async summary(document, { session }) {
    const { id, name, schema, status, row } = document;
    const final = finalOf(document);
    const newest = await loadRevision(session, newestIn(document));
    return {
      state: {
        id,
        name,
        schema: schema.name,
        status,
        created: timeOf(row.created),
        author: (await userById(session, newest.row.author))?.name,
        updated: timeOf(newest.row.created),
      },
      links: {
        up: to('documents', schema),
        'rec:schema': to(schema),
        'rec:lines': to('lines', document),
        'rec:final': final && to(final),
        'rec:content': to('document-content', document),
      },
    };
  },
  content: (document, { session }) => contentOf(session, ownRevisionOf(document)),
  detail: (document) => ({
    links: {
      'rec:initial': to(initialOf(document)),
      'rec:line': document.lines.map((line) => to(line)),
      'rec:revisions': to('revisions', document),
      'rec:assignments': to('assignments', document),
    },
    forms: {
      default: document.schema.managed && {
        title: t`Rename`,
        method: 'PUT',
        fields: [nameField(document.name)],
      },
      delete: document.schema.managed && withdrawForm,
    },
  }),
  children: ({ lines }) => ({ 'rec:line': lines }),
  create: {
    key: 'document',
    async run(call) {
      const { document: name = '', schema: key } = call.wanted;
      if (!call.onlyIfAbsent || key === undefined) throw new NotFound();
      const schema = await openSchema(call.session, call.wanted);
      demand(schema.managed);
      const input = await call.body.input();
      demandSame('name', input.text('name'), fixedKey(name));
      return createDocumentFrom(schema, name, input, call);
    },
  },
  methods: {
    async PUT(document, call) {
      const input = await call.body.input();
      await refuseNewContent(document, input, call);
      demand(document.schema.managed);
      demandSameKeys(input, document.keys);
      demandSame('id', input.text('id'), document);
      return ok(await renameDocument(call.session, document, input.required('name'), call.tags));
    },
    DELETE: (document, { session }) => withdrawDocument(session, document).then(() => done),
  },
});
