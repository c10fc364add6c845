import { t } from '../../../language/phrase.ts';
import { openToken, renameToken, revokeToken } from '../../model/people/tokens.ts';
import { timestampedShape } from '../common-shapes.ts';
import { nameField, timeOf } from '../../framework/fields.ts';
import { noContent, ok } from '../../framework/replies.ts';
import { resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { to } from '../../framework/target.ts';

export default resource('token', {
  title: t`Token`,
  about: 'A way to sign in without the password. Only a hash of it is stored. Revoking it cannot be undone.',
  shape: {
    ...timestampedShape,
    expires: a.time,
    readOnly: a.flag,
    'schema?': a.text,
    current: a.flag,
    'token?': a.text,
  },
  load: ({ session, params }) => openToken(session, params),
  edition: ({ row }) => row.edition,
  summary: async ({ id, name, row, owner }, { session }) => ({
    state: {
      id,
      name,
      created: timeOf(row.created),
      expires: timeOf(row.expires),
      readOnly: row.readOnly,
      schema: row.schema === null ? undefined : (await session.row('schemas', row.schema))?.name,
      current: id === session.token?.id,
    },
    links: { up: to('tokens', owner), 'rec:user': to(owner) },
  }),
  detail: ({ name }) => ({
    forms: {
      default: { title: t`Rename`, method: 'PUT', fields: [nameField(name)] },
      delete: { title: t`Revoke`, method: 'DELETE' },
    },
  }),
  methods: {
    PUT: async (token, { session, body }) =>
      ok(await renameToken(session, token, (await body.input()).required('name'))),
    DELETE: ({ id }, { session }) => revokeToken(session, id).then(() => noContent),
  },
});
