import { t } from '../../../language/phrase.ts';
import { statuses } from '../../model/documents/listing.ts';
import { countsOf } from '../../model/work/counts.ts';
import { assertAllowed, NotFoundError } from '../../model/errors.ts';
import { openReadableSchema } from '../../model/publishing/audience.ts';
import { currentRelease } from '../../model/publishing/releases.ts';
import { assertValid, errorsInContent } from '../../model/schemas/checking.ts';
import { type Schema, withdrawSchema } from '../../model/schemas/schemas.ts';
import { versionOf, versionRow, versionText } from '../../model/schemas/versions.ts';
import { fixedKey } from '../../model/entity.ts';
import type { RequestContext } from '../../framework/context.ts';
import { countsShape, timestampedShape, validationResultShape } from '../common-shapes.ts';
import { assertMatchesUri } from '../../framework/uri-agreement.ts';
import { jsonFields, nameField, timeOf, withdrawForm } from '../../framework/fields.ts';
import { noContent, ok, valid } from '../../framework/replies.ts';
import { type Forms, type FormSpec, resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { action, to } from '../../framework/target.ts';
import { createSchemaFrom } from '../documents/creation.ts';
import { pinnedLinks } from './pinned-links.ts';
import { updateSchemaFromForm } from './update-schema.ts';
import {
  arrayKeysType,
  fieldRulesState,
  fieldRulesType,
  isSchema,
  reviewType,
  roleName,
  settingFields,
  validationType,
} from './schema-forms.ts';
import { versionForms } from './version-forms.ts';

const validateForm = (schema: Schema): FormSpec => ({
  title: t`Check content without saving it`,
  target: action('validate', schema),
  changesNothing: true,
  fields: jsonFields(),
});

async function adminForms(schema: Schema, context: RequestContext): Promise<Forms> {
  return {
    ...(await versionForms(schema, context)),
    settings: {
      title: t`Change the settings`,
      method: 'PUT',
      fields: [nameField(schema.name), ...(await settingFields(context, schema))],
    },
    delete: withdrawForm,
  };
}

export default resource('schema', {
  title: t`Schema`,
  about: `A named JSON Schema with numbered versions, its \`roles\` and its \`decider\`. \`content\` is the newest version.
PUT changes what it is given and keeps the rest; new content makes a new version. \`preview\` says what a new version would
make invalid, and one that would needs \`confirm\`. \`validate\` checks content against the newest version, and adds no document.`,
  relations: { schema: 'The schema that this belongs to.' },
  shape: {
    ...timestampedShape,
    version: a.count,
    roles: a.listOf(a.text),
    decider: a.text,
    readers: a.listOf(a.text),
    public: a.flag,
    blind: a.flag,
    review: reviewType.shape,
    validation: validationType.shape,
    separateDuties: a.flag,
    columns: a.listOf(a.pointer),
    'assertFormat?': a.flag,
    'arrayKeys?': arrayKeysType.shape,
    'fieldRules?': fieldRulesType.shape,
    'counts?': a.object(countsShape(...statuses)),
    ...validationResultShape,
  },
  isPublic: true,
  load: ({ session, params }) => openReadableSchema(session, params),
  isExtended: ({ id }, { session }) => session.rights.seesSchema(id),
  edition: ({ row }) => row.edition,
  checksIfMatch: true,
  summary: (schema, { session }) => ({
    state: {
      id: schema.id,
      name: schema.name,
      version: schema.row.versions.length,
      roles: schema.roles.map(({ name }) => name),
      decider: roleName(schema, schema.row.decider),
      readers: schema.readers.map(({ name }) => name),
      public: schema.row.public,
      blind: schema.row.blind,
      review: schema.row.review,
      validation: schema.row.validation,
      separateDuties: schema.row.separateDuties,
      columns: schema.row.columns,
      created: timeOf(schema.row.created),
    },
    links: {
      up: to('schemas'),
      'rec:documents': session.rights.seesSchema(schema.id) && to('documents', schema),
      'rec:published': to('published', schema),
      'rec:releases': to('releases', schema),
      'rec:content': to('schema-content', schema),
    },
  }),
  content: (schema, { session }) => versionText(session, versionOf(schema)),
  async detail(schema, context) {
    const { session } = context;
    const current = await currentRelease(session, schema);
    const readerLinks = {
      'rec:current': current && to(current),
      'rec:reference': await pinnedLinks(versionOf(schema), context),
    };
    if (!session.rights.seesSchema(schema.id)) return { links: readerLinks };

    const { assertFormat } = await versionRow(session, versionOf(schema).id);
    return {
      state: {
        assertFormat,
        arrayKeys: schema.row.arrayKeys,
        fieldRules: schema.managed ? fieldRulesState(schema) : undefined,
        counts: await countsOf(session, schema),
      },
      links: {
        'rec:assignments': to('assignments', schema),
        'rec:revisions': to('revisions', schema),
        'version-history': to('versions', schema),
        'latest-version': to(versionOf(schema)),
        ...readerLinks,
      },
      forms: {
        ...(schema.managed && (await adminForms(schema, context))),
        validate: validateForm(schema),
      },
    };
  },
  children: ({ id, roles }, { session }) => (session.rights.seesSchema(id) ? { 'rec:role': roles } : {}),
  extends: { documents: ({ scope }) => ({ forms: { validate: isSchema(scope) && validateForm(scope) } }) },
  actions: {
    async validate(schema, context) {
      assertAllowed(
        context.session.rights.seesSchema(schema.id),
        t`Your role may only read what is published.`,
      );
      const source = (await context.body.input()).requiredSource();
      assertValid(await errorsInContent(context.session, schema, source));
      return valid(schema, source, context);
    },
  },
  create: {
    key: 'schema',
    async run(context) {
      if (!context.onlyIfAbsent) throw new NotFoundError();
      assertAllowed(context.session.rights.admin);
      const name = context.params.schema ?? '';
      const input = await context.body.input();
      assertMatchesUri('name', input.text('name'), fixedKey(name));
      return createSchemaFrom(name, input, context);
    },
  },
  methods: {
    async PUT(schema, context) {
      assertAllowed(schema.managed);
      assertMatchesUri('id', (await context.body.input()).text('id'), schema);
      return updateSchemaFromForm(schema, context, (version, state) => ok(version.schema, state));
    },
    DELETE: (schema, { session }) => withdrawSchema(session, schema).then(() => noContent),
  },
});
