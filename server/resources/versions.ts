import { t } from '../../language/phrase.ts';
import { demand } from '../model/refusal.ts';
import { openSchema } from '../model/schemas/schemas.ts';
import { listVersions, openVersion } from '../model/schemas/versions.ts';
import { collection } from './kit/collection.ts';
import { created, ok } from './kit/replies.ts';
import { to } from './kit/target.ts';
import { reviseFromForm } from './parts/revising.ts';
import { versionForms } from './parts/version-forms.ts';

export default collection('versions', {
  title: t`Versions`,
  about: "A schema's versions, oldest first. Sending the newest version's rules again makes no new one.",
  scope: ({ session, wanted }) => openSchema(session, wanted),
  edition: ({ scope }) => scope.row.edition,
  checksTags: true,
  sort: 'time',
  list: (schema, request, { session }) => listVersions(session, schema, request),
  find: (schema, version, { session }) => openVersion(session, { schema: schema.id, version }),
  detail: async (schema, call) => ({
    links: { up: to(schema) },
    forms: schema.managed ? await versionForms(schema, call) : {},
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
