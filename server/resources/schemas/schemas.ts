import { t } from '../../../language/phrase.ts';
import { assertAllowed } from '../../model/errors.ts';
import { hasPublicSchema, openReadableSchema } from '../../model/publishing/audience.ts';
import { listSchemas } from '../../model/schemas/schemas.ts';
import { collection } from '../../framework/collection.ts';
import { topLevel } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { createSchemaFrom } from '../documents/creation.ts';
import { addSchemaForm, inferForm } from './add-forms.ts';
import { assertSignedIn } from './signed-in.ts';

export default collection('schemas', {
  title: t`Schemas`,
  about: 'The schemas that you may see. Administrators add one here.',
  relations: { schemas: 'The list of schemas, where the work starts.' },
  isPublic: true,
  async scope({ session }) {
    if (!session.identity && !(await hasPublicSchema(session))) assertSignedIn(session);
    return topLevel;
  },
  filters: () => ['q', 'withdrawn'],
  sort: 'name',
  list: (_, request, { session }) => listSchemas(session, request, { withReadable: true }),
  find: (_, schema, { session }) => openReadableSchema(session, { schema }),
  detail: async (_, context) => ({
    links: { up: to('root') },
    forms: context.session.rights.admin ? { default: await addSchemaForm(context), infer: inferForm() } : {},
  }),
  methods: {
    async POST(_, context) {
      assertSignedIn(context.session);
      assertAllowed(context.session.rights.admin);
      const input = await context.body.input();
      return createSchemaFrom(input.required('name'), input, context);
    },
  },
});
