import { t } from '../../language/phrase.ts';
import { demand, NotFound } from '../model/refusal.ts';
import { openSchema, type Schema, withdrawSchema } from '../model/schemas/schemas.ts';
import { versionOf, versionRow, versionText } from '../model/schemas/versions.ts';
import { fixedKey } from '../model/thing.ts';
import type { Call } from './kit/call.ts';
import { demandSame } from './kit/contradictions.ts';
import { jsonFields, nameField, timeOf, withdrawForm } from './kit/fields.ts';
import { done, ok } from './kit/replies.ts';
import { type Forms, resource } from './kit/resource.ts';
import {
  assertFormatField,
  createFromForm,
  fieldRulesOf,
  reviseFromForm,
  roleName,
  settingFields,
} from './kit/schema-forms.ts';
import { to } from './kit/target.ts';

async function managingForms(schema: Schema, assertFormat: boolean, call: Call): Promise<Forms> {
  return {
    default: {
      title: t`Make a new version`,
      target: to('versions', schema),
      fields: [
        ...jsonFields(await versionText(call.session, versionOf(schema))),
        assertFormatField(assertFormat),
      ],
    },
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
PUT changes what it is given and keeps the rest; new content makes a new version.`,
  relations: { schema: 'The schema that this belongs to.' },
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
      },
      links: {
        'rec:assignments': to('assignments', schema),
        'rec:revisions': to('revisions', schema),
        'version-history': to('versions', schema),
        'latest-version': to(versionOf(schema)),
      },
      forms: schema.managed ? await managingForms(schema, assertFormat, call) : {},
    };
  },
  children: (schema) => ({ 'rec:role': schema.roles }),
  create: {
    key: 'schema',
    async run(call) {
      if (!call.onlyIfAbsent) throw new NotFound();
      demand(call.session.rights.admin);
      const name = call.wanted.schema ?? '';
      const input = await call.body.input();
      demandSame('name', input.text('name'), fixedKey(name));
      return createFromForm(name, input, call);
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
