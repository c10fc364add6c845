import { t } from '../../../language/phrase.ts';
import { assertAllowed } from '../../model/errors.ts';
import { openSchema } from '../../model/schemas/schemas.ts';
import { listVersions, openVersion } from '../../model/schemas/versions.ts';
import { collection } from '../../framework/collection.ts';
import { created, ok } from '../../framework/replies.ts';
import { to } from '../../framework/target.ts';
import { updateSchemaFromForm } from './update-schema.ts';
import { versionForms } from './version-forms.ts';

export default collection('versions', {
  title: t`Versions`,
  about: "A schema's versions, oldest first. Sending the newest version's rules again makes no new one.",
  scope: ({ session, params }) => openSchema(session, params),
  edition: ({ scope }) => scope.row.edition,
  checksIfMatch: true,
  checksTarget: true,
  sort: 'time',
  list: (schema, request, { session }) => listVersions(session, schema, request),
  find: (schema, version, { session }) => openVersion(session, { schema: schema.id, version }),
  detail: async (schema, context) => ({
    links: { up: to(schema) },
    forms: schema.managed ? await versionForms(schema, context) : {},
  }),
  methods: {
    async POST({ scope: schema }, context) {
      assertAllowed(schema.managed);
      return updateSchemaFromForm(schema, context, (version, state) => {
        const isNew =
          version.number > schema.row.versions.length || context.session.idempotency !== undefined;
        return (isNew ? created : ok)(version, state);
      });
    },
  },
});
