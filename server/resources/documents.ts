import { t } from '../../language/phrase.ts';
import { openDocument } from '../model/documents/documents.ts';
import { listDocuments, statuses } from '../model/documents/listing.ts';
import { isId } from '../model/ids.ts';
import { demand, Refusal } from '../model/refusal.ts';
import { listSchemas, openSchema, type Schema, schemaChosen } from '../model/schemas/schemas.ts';
import type { Call } from './kit/call.ts';
import { collection, everywhere } from './kit/collection.ts';
import { demandSame } from './kit/contradictions.ts';
import { jsonFields, nameField } from './kit/fields.ts';
import type { Input } from './kit/input.ts';
import type { Parts } from './kit/resource.ts';
import { to } from './kit/target.ts';
import { createDocumentFrom } from './parts/creation.ts';

type Scope = Schema | typeof everywhere;

const mostFolders = 100;

function filtersOf(scope: Scope, { query }: Call) {
  if (scope.kind === 'schema')
    for (const said of query.list('schema') ?? []) demandSame('schema', said, scope);
  return {
    schema: scope.kind === 'schema' ? [scope.id] : query.list('schema'),
    document: query.list('document'),
    role: query.list('role'),
    status: query.choices('status', statuses),
  };
}

async function findAnywhere(key: string, call: Call) {
  const { session } = call;
  if (isId(key)) return openDocument(session, { document: key });
  const filters = { ...filtersOf(everywhere, call), document: [key] };
  const { items } = await listDocuments(session, filters, { limit: 25, sort: 'time', descending: false });
  if (items.length < 2) return items[0];
  const schemas = items.map(({ schema }) => `“${schema.name}”`).join(', ');
  throw new Refusal(
    'conflict',
    t`The schemas ${schemas} each have a “${key}”. Filter by schema, or use the id.`,
    {
      related: items,
    },
  );
}

/** The body and the URI's filter can each name the schema, and must agree when both do. */
async function schemaNamedBy(input: Input, { session, query }: Call): Promise<Schema> {
  const [key = input.required('schema'), ...others] = query.list('schema') ?? [];
  const chosen = others.length > 0 ? input.required('schema') : key;
  const schema = await schemaChosen(session, chosen);
  if (![key, ...others].some((listed) => listed === schema.id || listed === schema.name))
    demandSame('schema', key, schema);
  return schema;
}

async function ofAllSchemas({ session, query }: Call): Promise<Parts> {
  const { items } = await listSchemas(session, { limit: mostFolders, sort: 'name', descending: false });
  const schemaField = { name: 'schema', prompt: t`Schema`, required: query.list('schema')?.length !== 1 };
  return {
    links: {
      up: to('root'),
      'rec:folder': items.map((one) => to('documents', one, { name: one.name, title: one.name })),
    },
    forms: {
      default: items.some(({ managed }) => managed) && {
        title: t`Add a document`,
        fields: [schemaField, nameField(), ...jsonFields()],
      },
    },
  };
}

const ofOneSchema = (schema: Schema): Parts => ({
  links: { up: to(schema), 'rec:schema': to(schema) },
  forms: { default: schema.managed && { title: t`Add a document`, fields: [nameField(), ...jsonFields()] } },
});

export default collection<Scope>('documents', {
  title: t`Documents`,
  about: `The documents that you may see, of one schema or of all. A filter takes names or ids, and several of them.
\`q\` keeps the names that contain it. Administrators add a document here.`,
  relations: {
    documents: 'The list of documents: of this schema, or from the root of all schemas.',
    folder: `One schema's documents, named after the schema. The first ${mostFolders} schemas by name have one.`,
  },
  scope: ({ session, wanted }) => (wanted.schema === undefined ? everywhere : openSchema(session, wanted)),
  filters: ({ kind }) => [
    ...(kind === 'root' ? ['schema'] : []),
    'document',
    'role',
    'status',
    'q',
    'withdrawn',
  ],
  sort: 'name',
  list: (scope, request, call) => listDocuments(call.session, filtersOf(scope, call), request),
  find: (scope, key, call) =>
    scope.kind === 'root'
      ? findAnywhere(key, call)
      : openDocument(call.session, { schema: scope.id, document: key }),
  detail: (scope, call) => (scope.kind === 'root' ? ofAllSchemas(call) : ofOneSchema(scope)),
  methods: {
    async POST({ scope }, call) {
      demand(scope.kind === 'root' ? call.session.user.admin : scope.managed);
      const input = await call.body.input();
      const schema = scope.kind === 'root' ? await schemaNamedBy(input, call) : scope;
      return createDocumentFrom(schema, input.required('name'), input, call);
    },
  },
});
