import { t } from '../../../language/phrase.ts';
import { isSameContent } from '../../model/documents/contents.ts';
import { type Document, openDocument } from '../../model/documents/documents.ts';
import { renameDocument, withdrawDocument } from '../../model/documents/managing.ts';
import {
  contentOf,
  finalOf,
  initialOf,
  loadRevision,
  newestIn,
  currentRevisionOf,
} from '../../model/documents/revisions.ts';
import { userById } from '../../model/people/users.ts';
import { assertAllowed, NotFoundError, ApiError } from '../../model/errors.ts';
import { publishedOf, unpublish } from '../../model/publishing/published.ts';
import { visibleRevisions } from '../../model/review/comparing.ts';
import { openSchema } from '../../model/schemas/schemas.ts';
import { fixedKey } from '../../model/entity.ts';
import type { RequestContext } from '../../framework/context.ts';
import { documentStatusShape, timestampedShape, validationResultShape } from '../common-shapes.ts';
import { assertMatchesUri, assertKeysMatchUri } from '../../framework/uri-agreement.ts';
import { nameField, timeOf, withdrawForm } from '../../framework/fields.ts';
import type { Input } from '../../framework/input.ts';
import { noContent, RecoverableError, ok } from '../../framework/replies.ts';
import { resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { action, to } from '../../framework/target.ts';
import { createDocumentFrom } from './creation.ts';
import { columnsShape, listItemParts } from './list-items.ts';
import { validityState } from './verdicts.ts';

/** Rejects a PUT that would change the content. Equal content passes, so a client can GET, rename and PUT back. */
async function assertContentUnchanged(
  document: Document,
  input: Input,
  { session }: RequestContext,
): Promise<void> {
  const source = input.source();
  if (!source) return;
  if (await isSameContent(source.text, await contentOf(session, currentRevisionOf(document)))) return;
  const error = new ApiError(
    'conflict',
    t`A document's content changes only through its lines. Save in one of them.`,
  );
  throw new RecoverableError(error, { links: { 'rec:lines': to('lines', document) } });
}

export default resource('document', {
  title: t`Document`,
  about: `A JSON document of one schema, with one line of revisions for each role. Its \`content\` is its final, which is
the decider's, or else \`initial\`. PUT renames it; its content changes only through its lines. \`author\` and
\`updated\` are those of the newest revision that you may see.`,
  relations: {
    document: 'The document that this belongs to.',
    finals:
      "The document's revisions that were saved as final, whether or not their lines were reopened since.",
    initial: 'The revision that the document was made with, which every line starts from.',
    final:
      "The final revision: of this line, or from a document the decider's. It is absent until there is one.",
  },
  shape: {
    ...timestampedShape,
    schema: a.text,
    status: documentStatusShape,
    'author?': a.text,
    updated: a.time,
    ...columnsShape,
    ...validationResultShape,
  },
  load: ({ session, params }) => openDocument(session, params),
  edition: ({ row }) => row.edition,
  async summary(document, { session }) {
    const { id, name, schema, status, row } = document;
    const final = finalOf(document);
    const newest = await loadRevision(session, newestIn(document));
    const listed = listItemParts(document);
    return {
      state: {
        id,
        name,
        schema: schema.name,
        status,
        created: timeOf(row.created),
        author: (await userById(session, newest.row.author))?.name,
        updated: timeOf(newest.row.created),
        ...listed.state,
      },
      embedded: listed.embedded,
      links: {
        up: to('documents', schema),
        'rec:schema': to(schema),
        'rec:lines': to('lines', document),
        'rec:final': final && to(final),
        'rec:content': to('document-content', document),
      },
    };
  },
  content: (document, { session }) => contentOf(session, currentRevisionOf(document)),
  async detail(document, context) {
    const { session } = context;
    const { managed } = document.schema;
    const published = await publishedOf(session, document);
    // A revision that was withdrawn since stays published, but only its published form can still be read.
    const [revision] = published ? await visibleRevisions(session, document, [published.revision]) : [];
    return {
      state: await validityState(await loadRevision(session, currentRevisionOf(document)), context),
      links: {
        'rec:initial': to(initialOf(document)),
        'rec:published': published && to(revision ?? published),
        'rec:finals': to('revisions', document, { query: { wasFinal: 'true' } }),
        'rec:line': document.lines.map((line) => to(line)),
        'rec:revisions': to('revisions', document),
        'rec:assignments': to('assignments', document),
      },
      forms: {
        default: managed && { title: t`Rename`, method: 'PUT', fields: [nameField(document.name)] },
        unpublish: published &&
          document.decides && { title: t`Unpublish`, target: action('unpublish', document) },
        delete: managed && withdrawForm,
      },
    };
  },
  actions: {
    async unpublish(document, { session }) {
      await unpublish(session, document);
      return ok(await openDocument(session.fresh(), { document: document.id }));
    },
  },
  children: ({ lines }) => ({ 'rec:line': lines }),
  create: {
    key: 'document',
    async run(context) {
      const { document: name = '', schema: key } = context.params;
      if (!context.onlyIfAbsent || key === undefined) throw new NotFoundError();
      const schema = await openSchema(context.session, context.params);
      assertAllowed(schema.managed);
      const input = await context.body.input();
      assertMatchesUri('name', input.text('name'), fixedKey(name));
      return createDocumentFrom(schema, name, input, context);
    },
  },
  methods: {
    async PUT(document, context) {
      const input = await context.body.input();
      await assertContentUnchanged(document, input, context);
      assertAllowed(document.schema.managed);
      assertKeysMatchUri(input, document.keys);
      assertMatchesUri('id', input.text('id'), document);
      return ok(await renameDocument(context.session, document, input.required('name'), context.ifMatch));
    },
    DELETE: (document, { session }) => withdrawDocument(session, document).then(() => noContent),
  },
});
