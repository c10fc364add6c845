import { t } from '../../../language/phrase.ts';
import { userById } from '../../model/people/users.ts';
import { assertAllowed, ApiError } from '../../model/errors.ts';
import {
  openVersion,
  type Version,
  versionOf,
  versionRow,
  versionText,
} from '../../model/schemas/versions.ts';
import { timestampedShape } from '../common-shapes.ts';
import { timeOf } from '../../framework/fields.ts';
import { resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';
import { pinnedLinks } from './pinned-links.ts';

function rejectChange({ schema }: Version): never {
  assertAllowed(schema.managed);
  const message = t`A version never changes and is never removed, since revisions were checked against it. Make a new one.`;
  throw new ApiError('conflict', message, { related: [schema] });
}

function neighbour({ schema, number }: Version, step: number) {
  const id = schema.row.versions[number - 1 + step];
  return id !== undefined && to(versionOf(schema, id));
}

export default resource('version', {
  title: t`Version`,
  about: "One of a schema's numbered versions. It never changes.",
  shape: {
    ...timestampedShape,
    number: a.count,
    schema: a.text,
    'author?': a.text,
    assertFormat: a.flag,
  },
  load: ({ session, params }) => openVersion(session, params),
  async summary(version, { session }) {
    const { id, name, number, schema } = version;
    const { created, author, assertFormat } = await versionRow(session, id);
    const user = await userById(session, author);
    return {
      state: {
        id,
        name,
        number,
        schema: schema.name,
        author: user?.name,
        created: timeOf(created),
        assertFormat,
      },
      links: {
        up: to('versions', schema),
        'rec:schema': to(schema),
        'rec:content': to('version-content', version),
        author: user && !user.row.withdrawn && to(user),
      },
    };
  },
  content: (version, { session }) => versionText(session, version),
  detail: async (version, context) => ({
    links: {
      'rec:reference': await pinnedLinks(version, context),
      'rec:migration':
        version.schema.managed &&
        (await versionRow(context.session, version.id)).migration !== null &&
        to('migration', version),
      'predecessor-version': neighbour(version, -1),
      'successor-version': neighbour(version, 1),
      'latest-version': to(versionOf(version.schema)),
      'version-history': to('versions', version.schema),
    },
  }),
  methods: { PUT: rejectChange, DELETE: rejectChange },
});
