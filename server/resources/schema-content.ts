import { t } from '../../language/phrase.ts';
import { demand } from '../model/refusal.ts';
import { openSchema } from '../model/schemas/schemas.ts';
import { openVersion, type Version, versionOf, versionRow, versionText } from '../model/schemas/versions.ts';
import type { Call } from './kit/call.ts';
import { notesOn, ok } from './kit/replies.ts';
import { type Parts, resource } from './kit/resource.ts';
import { revise } from './kit/schema-forms.ts';
import { to } from './kit/target.ts';

/** The versions that its `$ref`s are pinned to, named by the URI that it refers to them by. */
async function pinnedLinks(version: Version, { session }: Call): Promise<Parts['links']> {
  const { references } = await versionRow(session, version.id);
  const pins = references.map(({ uri }, index) => ({ uri, index }));
  return {
    'rec:reference': pins.map(({ uri, index }) =>
      to('version-content', version, { name: uri, title: uri, query: { reference: String(index) } }),
    ),
  };
}

const schemaContent = resource('schema-content', {
  title: t`JSON Schema`,
  about:
    "The newest version of a schema, as the bare JSON Schema. An administrator's PUT makes a new version.",
  bare: 'schema',
  load: ({ session, wanted }) => openSchema(session, wanted),
  edition: ({ row }) => row.edition,
  checksTags: true,
  summary: async (schema, call) => ({
    links: { up: to(schema), ...(await pinnedLinks(versionOf(schema), call)) },
  }),
  content: (schema, { session }) => versionText(session, versionOf(schema)),
  methods: {
    async PUT(schema, call) {
      demand(schema.managed);
      const source = await call.body.source();
      const version = await revise(schema, { source }, call);
      return {
        ...ok(version, notesOn(source, call)),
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
    return { keys: version.keys, query: pin && { reference }, version, pin };
  },
  summary: async ({ version }, call) => ({
    links: { up: to(version), ...(await pinnedLinks(version, call)) },
  }),
  content: ({ version, pin }, { session }) =>
    pin ? session.workspace.content('versions', pin.version) : versionText(session, version),
});

export default [schemaContent, versionContent];
