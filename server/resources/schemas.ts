import { t } from '../../language/phrase.ts';
import { demand } from '../model/refusal.ts';
import { listSchemas, openSchema } from '../model/schemas/schemas.ts';
import { collection } from './kit/collection.ts';
import { jsonFields, nameField } from './kit/fields.ts';
import { topLevel } from './kit/resource.ts';
import { to } from './kit/target.ts';
import { createSchemaFrom } from './parts/creation.ts';
import { assertFormatField, settingFields } from './parts/schema-forms.ts';

export default collection('schemas', {
  title: t`Schemas`,
  about: 'The schemas that you may see. Administrators add one here.',
  relations: { schemas: 'The list of schemas, where the work starts.' },
  scope: () => topLevel,
  filters: () => ['q', 'withdrawn'],
  sort: 'name',
  list: (_, request, { session }) => listSchemas(session, request),
  find: (_, schema, { session }) => openSchema(session, { schema }),
  detail: async (_, call) => ({
    links: { up: to('root') },
    forms: {
      default: call.session.rights.admin && {
        title: t`Add a schema`,
        fields: [nameField(), ...jsonFields(), assertFormatField(true), ...(await settingFields(call))],
      },
    },
  }),
  methods: {
    async POST(_, call) {
      demand(call.session.rights.admin);
      const input = await call.body.input();
      return createSchemaFrom(input.required('name'), input, call);
    },
  },
});
