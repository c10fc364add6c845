import { t } from '../../../language/phrase.ts';
import { openDocument } from '../../model/documents/documents.ts';
import { listDocuments, statuses } from '../../model/documents/listing.ts';
import { isId } from '../../model/ids.ts';
import { assertAllowed, ApiError } from '../../model/errors.ts';
import { withColumns } from '../../model/query/contents.ts';
import { listedContent } from '../../model/query/documents.ts';
import type { PageRequest } from '../../model/paging.ts';
import { listSchemas, openSchema, type Schema, schemaFromField } from '../../model/schemas/schemas.ts';
import type { RequestContext } from '../../framework/context.ts';
import { collection, everywhere } from '../../framework/collection.ts';
import { assertMatchesUri } from '../../framework/uri-agreement.ts';
import { jsonFields, nameField } from '../../framework/fields.ts';
import type { Input } from '../../framework/input.ts';
import type { Parts } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { createDocumentFrom } from './creation.ts';

type Scope = Schema | typeof everywhere;

const maxFolders = 100;

function filtersOf(scope: Scope, { query }: RequestContext) {
  if (scope.kind === 'schema')
    for (const value of query.list('schema') ?? []) assertMatchesUri('schema', value, scope);
  return {
    schema: scope.kind === 'schema' ? [scope.id] : query.list('schema'),
    document: query.list('document'),
    role: query.list('role'),
    status: query.choices('status', statuses),
    own: query.flag('own'),
  };
}

async function list(scope: Scope, request: PageRequest, context: RequestContext) {
  const { session } = context;
  const page = await listDocuments(session, filtersOf(scope, context), request);
  const items = await withColumns(session, page.items, (document) => ({
    columns: document.schema.row.columns,
    ...listedContent(document),
  }));
  // The line is embedded only for its content.
  const shown = items.map((item) =>
    item.shownLine && !request.withContent ? { ...item, shownLine: undefined } : item,
  );
  return { ...page, items: shown };
}

/** Finds a document by id, or by name across schemas. A name that several schemas have is a conflict. */
async function findAnywhere(key: string, context: RequestContext) {
  const { session } = context;
  if (isId(key)) return openDocument(session, { document: key });
  const filters = { ...filtersOf(everywhere, context), document: [key] };
  const { items } = await listDocuments(session, filters, { limit: 25, sort: 'time', descending: false });
  if (items.length < 2) return items[0];
  const schemas = items.map(({ schema }) => `“${schema.name}”`).join(', ');
  throw new ApiError(
    'conflict',
    t`The schemas ${schemas} each have a “${key}”. Filter by schema, or use the id.`,
    {
      related: items,
    },
  );
}

/**
 * Finds a new document's schema from the body's `schema` field or the URI's filter. If both name one, they must
 * agree.
 */
async function schemaNamedBy(input: Input, { session, query }: RequestContext): Promise<Schema> {
  const [key = input.required('schema'), ...others] = query.list('schema') ?? [];
  const chosen = others.length > 0 ? input.required('schema') : key;
  const schema = await schemaFromField(session, chosen);
  if (![key, ...others].some((listed) => listed === schema.id || listed === schema.name))
    assertMatchesUri('schema', key, schema);
  return schema;
}

async function rootListParts({ session, query }: RequestContext): Promise<Parts> {
  const { items } = await listSchemas(session, { limit: maxFolders, sort: 'name', descending: false });
  const schemaField = { name: 'schema', prompt: t`Schema`, required: query.list('schema')?.length !== 1 };
  return {
    links: {
      up: to('root'),
      'rec:folder': items.map((schema) => to('documents', schema, { name: schema.name, title: schema.name })),
    },
    forms: {
      default: items.some(({ managed }) => managed) && {
        title: t`Add a document`,
        fields: [schemaField, nameField(), ...jsonFields()],
      },
    },
  };
}

const schemaListParts = (schema: Schema): Parts => ({
  links: { up: to(schema), 'rec:schema': to(schema) },
  forms: { default: schema.managed && { title: t`Add a document`, fields: [nameField(), ...jsonFields()] } },
});

export default collection<Scope>('documents', {
  title: t`Documents`,
  about: `The documents that you may see, of one schema or of all. A filter takes names or ids, and several of them.
\`q\` keeps the names that contain it. Administrators add a document here.

\`where\` can be repeated, and takes a pointer, one of \`eq ne lt le gt ge has\`, and a JSON value: \`/category eq "billing"\`.
\`sort\` also takes a pointer. Both look at the document's content, with \`role\` at that line's newest, and with \`own=true\` at
your own line's. So do each item's \`columns\`. With \`fields\` or \`view=detail\`, an item embeds that line as \`rec:line\`.`,
  relations: {
    documents: 'The list of documents: of this schema, or from the root of all schemas.',
    folder: `One schema's documents, named after the schema. The first ${maxFolders} schemas by name have one.`,
  },
  scope: ({ session, params }) => (params.schema === undefined ? everywhere : openSchema(session, params)),
  filters: ({ kind }) => [
    ...(kind === 'root' ? ['schema'] : []),
    'document',
    'role',
    'status',
    'q',
    'withdrawn',
    'own',
    'where',
  ],
  sort: 'name',
  list,
  find: (scope, key, context) =>
    scope.kind === 'root'
      ? findAnywhere(key, context)
      : openDocument(context.session, { schema: scope.id, document: key }),
  detail: (scope, context) => (scope.kind === 'root' ? rootListParts(context) : schemaListParts(scope)),
  methods: {
    async POST({ scope }, context) {
      assertAllowed(scope.kind === 'root' ? context.session.user.admin : scope.managed);
      const input = await context.body.input();
      const schema = scope.kind === 'root' ? await schemaNamedBy(input, context) : scope;
      return createDocumentFrom(schema, input.required('name'), input, context);
    },
  },
});
