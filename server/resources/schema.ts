import { t } from '../../language/phrase.ts';
import { statuses } from '../model/documents/listing.ts';
import { countsOf } from '../model/following/counts.ts';
import { demand, NotFound } from '../model/refusal.ts';
import { checkContent } from '../model/schemas/checking.ts';
import { openSchema, type Schema, withdrawSchema } from '../model/schemas/schemas.ts';
import { versionOf, versionRow, versionText } from '../model/schemas/versions.ts';
import { fixedKey } from '../model/thing.ts';
import type { Call } from './kit/call.ts';
import { counts, made, verdict } from './kit/common-shapes.ts';
import { demandSame } from './kit/contradictions.ts';
import { jsonFields, nameField, timeOf, withdrawForm } from './kit/fields.ts';
import { done, ok, valid } from './kit/replies.ts';
import { type Forms, type FormSpec, resource } from './kit/resource.ts';
import { a } from './kit/shape.ts';
import { action, to } from './kit/target.ts';
import { createSchemaFrom } from './parts/creation.ts';
import { pinnedLinks } from './parts/pinned-links.ts';
import { reviseFromForm } from './parts/revising.ts';
import { fieldRulesOf, isSchema, roleName, settingFields } from './parts/schema-forms.ts';
import { versionForms } from './parts/version-forms.ts';

const validateForm = (schema: Schema): FormSpec => ({
  title: t`Check content without saving it`,
  target: action('validate', schema),
  changesNothing: true,
  fields: jsonFields(),
});

async function managingForms(schema: Schema, call: Call): Promise<Forms> {
  return {
    ...(await versionForms(schema, call)),
    settings: {
      title: t`Change the settings`,
      method: 'PUT',
      fields: [nameField(schema.name), ...(await settingFields(call, schema))],
    },
    delete: withdrawForm,
  };
}

export default resource('schema', {
  title: t`Schema`,
  about: `A named JSON Schema with numbered versions, its \`roles\` and its \`decider\`. \`content\` is the newest version.
PUT changes what it is given and keeps the rest; new content makes a new version. \`preview\` says what a new version would
make invalid, and one that would needs \`confirm\`. \`validate\` answers as adding a document would, and adds none.`,
  relations: { schema: 'The schema that this belongs to.' },
  shape: {
    ...made,
    version: a.count,
    roles: a.listOf(a.text),
    decider: a.text,
    blind: a.flag,
    'assertFormat?': a.flag,
    'arrayKeys?': a.listOf(a.object({ pointer: a.text, key: a.text })),
    'fieldRules?': a.listOf(
      a.object({ role: a.text, pointer: a.text, access: a.choice('hidden', 'read-only') }),
    ),
    'counts?': a.object(counts(...statuses)),
    ...verdict,
  },
  load: ({ session, wanted }) => openSchema(session, wanted),
  edition: ({ row }) => row.edition,
  checksTags: true,
  summary: (schema) => ({
    state: {
      id: schema.id,
      name: schema.name,
      version: schema.row.versions.length,
      roles: schema.roles.map(({ name }) => name),
      decider: roleName(schema, schema.row.decider),
      blind: schema.row.blind,
      created: timeOf(schema.row.created),
    },
    links: {
      up: to('schemas'),
      'rec:documents': to('documents', schema),
      'rec:content': to('schema-content', schema),
    },
  }),
  content: (schema, { session }) => versionText(session, versionOf(schema)),
  async detail(schema, call) {
    const { assertFormat } = await versionRow(call.session, versionOf(schema).id);
    return {
      state: {
        assertFormat,
        arrayKeys: schema.row.arrayKeys,
        fieldRules: schema.managed ? fieldRulesOf(schema) : undefined,
        counts: await countsOf(call.session, schema),
      },
      links: {
        'rec:assignments': to('assignments', schema),
        'rec:revisions': to('revisions', schema),
        'version-history': to('versions', schema),
        'latest-version': to(versionOf(schema)),
        'rec:reference': await pinnedLinks(versionOf(schema), call),
      },
      forms: { ...(schema.managed && (await managingForms(schema, call))), validate: validateForm(schema) },
    };
  },
  children: (schema) => ({ 'rec:role': schema.roles }),
  extends: { documents: ({ scope }) => ({ forms: { validate: isSchema(scope) && validateForm(scope) } }) },
  actions: {
    async validate(schema, call) {
      const source = (await call.body.input()).requiredSource();
      await checkContent(call.session, schema, source);
      return valid(schema, source, call);
    },
  },
  create: {
    key: 'schema',
    async run(call) {
      if (!call.onlyIfAbsent) throw new NotFound();
      demand(call.session.rights.admin);
      const name = call.wanted.schema ?? '';
      const input = await call.body.input();
      demandSame('name', input.text('name'), fixedKey(name));
      return createSchemaFrom(name, input, call);
    },
  },
  methods: {
    async PUT(schema, call) {
      demand(schema.managed);
      demandSame('id', (await call.body.input()).text('id'), schema);
      const { version, state } = await reviseFromForm(schema, call);
      return ok(version.schema, state);
    },
    DELETE: (schema, { session }) => withdrawSchema(session, schema).then(() => done),
  },
});
