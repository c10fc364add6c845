import { t } from '../../language/phrase.ts';
import { demand } from '../model/refusal.ts';
import { openSchema } from '../model/schemas/schemas.ts';
import { listVersions, openVersion } from '../model/schemas/versions.ts';
import { collection } from './kit/collection.ts';
import { jsonFields } from './kit/fields.ts';
import { created, ok } from './kit/replies.ts';
import { reviseFromForm } from './kit/schema-forms.ts';
import { to } from './kit/target.ts';

export default collection('versions', {
  title: t`Versions`,
  about: "A schema's versions, oldest first. Sending the newest version's rules again makes no new one.",
  scope: ({ session, wanted }) => openSchema(session, wanted),
  edition: ({ scope }) => scope.row.edition,
  checksTags: true,
  sort: 'time',
  list: (schema, request, { session }) => listVersions(session, schema, request),
  find: (schema, version, { session }) => openVersion(session, { schema: schema.id, version }),
  detail: (schema) => ({
    links: { up: to(schema) },
    forms: { default: schema.managed && { title: t`Make a new version`, fields: jsonFields() } },
  }),
  methods: {
    async POST({ scope: schema }, call) {
      demand(schema.managed);
      const { version, state } = await reviseFromForm(schema, call);
      const isNew = version.number > schema.row.versions.length || call.session.idempotency !== undefined;
      return (isNew ? created : ok)(version, state);
    },
  },
});
