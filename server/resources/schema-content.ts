import { t } from '../../language/phrase.ts';
import { demand, NotFound } from '../model/refusal.ts';
import { openSchema } from '../model/schemas/schemas.ts';
import { openVersion, versionOf, versionRow, versionText } from '../model/schemas/versions.ts';
import { ok } from './kit/replies.ts';
import { resource } from './kit/resource.ts';
import { to } from './kit/target.ts';
import { pinnedLinks } from './parts/pinned-links.ts';
import { revise } from './parts/revising.ts';

const schemaContent = resource('schema-content', {
  title: t`JSON Schema`,
  about: `The newest version of a schema, as the bare JSON Schema. An administrator's PUT makes a new version,
which needs \`confirm=true\` in the query if it makes content invalid.`,
  bare: 'schema',
  load: ({ session, wanted }) => openSchema(session, wanted),
  edition: ({ row }) => row.edition,
  checksTags: true,
  summary: async (schema, call) => ({
    links: { up: to(schema), 'rec:reference': await pinnedLinks(versionOf(schema), call) },
  }),
  content: (schema, { session }) => versionText(session, versionOf(schema)),
  methods: {
    async PUT(schema, call) {
      demand(schema.managed);
      const source = await call.body.source();
      const { version, state } = await revise(schema, { source, confirm: call.query.flag('confirm') }, call);
      return {
        ...ok(version, state),
        view: 'summary',
        edition: String(version.schema.row.edition),
      };
    },
  },
});

const versionContent = resource('version-content', {
  title: t`JSON Schema`,
  about:
    'One version of a schema, as the bare JSON Schema. The fields that your role may not see or change are marked.',
  relations: {
    reference: 'A stored schema that this one refers to, as it was pinned. The link is named by its URI.',
  },
  bare: 'schema',
  async load({ session, wanted, query }) {
    const version = await openVersion(session, wanted);
    const reference = query.text('reference');
    const pin =
      reference === undefined
        ? undefined
        : (await versionRow(session, version.id)).references[Number(reference)];
    if (reference !== undefined && !pin) throw new NotFound();
    return { keys: version.keys, query: pin && { reference }, version, pin };
  },
  summary: async ({ version }, call) => ({
    links: { up: to(version), 'rec:reference': await pinnedLinks(version, call) },
  }),
  content: ({ version, pin }, { session }) =>
    pin ? session.workspace.content('versions', pin.version) : versionText(session, version),
});

export default [schemaContent, versionContent];
