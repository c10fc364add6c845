import { t } from '../../../language/phrase.ts';
import { assertAllowed, NotFoundError } from '../../model/errors.ts';
import { openReadableSchema } from '../../model/publishing/audience.ts';
import { pinnedText } from '../../model/schemas/files.ts';
import { versionNamed, versionOf, versionRow, versionText } from '../../model/schemas/versions.ts';
import { ok } from '../../framework/replies.ts';
import { resource } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { pinnedLinks } from './pinned-links.ts';
import { assertSignedIn } from './signed-in.ts';
import { updateSchema } from './update-schema.ts';

const schemaContent = resource('schema-content', {
  title: t`JSON Schema`,
  about: `The newest version of a schema, as the bare JSON Schema. An administrator's PUT makes a new version,
which needs \`confirm=true\` in the query if it makes content invalid.`,
  bare: 'schema',
  isPublic: true,
  load: ({ session, params }) => openReadableSchema(session, params),
  edition: ({ row }) => row.edition,
  checksIfMatch: true,
  summary: async (schema, context) => ({
    links: { up: to(schema), 'rec:reference': await pinnedLinks(versionOf(schema), context) },
  }),
  content: (schema, { session }) => versionText(session, versionOf(schema)),
  methods: {
    async PUT(schema, context) {
      assertSignedIn(context.session);
      assertAllowed(schema.managed);
      const source = await context.body.source();
      const { version, state } = await updateSchema(
        schema,
        { source, confirm: context.query.flag('confirm') },
        context,
      );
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
    reference:
      'A file or a stored schema that this one refers to, as it was pinned. The link is named by its URI.',
  },
  bare: 'schema',
  isPublic: true,
  async load({ session, params, query }) {
    const version = versionNamed(await openReadableSchema(session, params), params.version ?? '');
    const reference = query.text('reference');
    const pin =
      reference === undefined
        ? undefined
        : (await versionRow(session, version.id)).references[Number(reference)];
    if (reference !== undefined && !pin) throw new NotFoundError();
    return { keys: version.keys, query: pin && { reference }, version, pin };
  },
  summary: async ({ version }, context) => ({
    links: {
      // A version names its author, and so is for the team alone.
      up: to(context.session.rights.seesSchema(version.schema.id) ? version : version.schema),
      'rec:reference': await pinnedLinks(version, context),
    },
  }),
  content: ({ version, pin }, { session }) =>
    pin ? pinnedText(session, pin) : versionText(session, version),
});

export default [schemaContent, versionContent];
