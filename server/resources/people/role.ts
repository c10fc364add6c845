import { t } from '../../../language/phrase.ts';
import { openRole, renameRole, withdrawRole } from '../../model/people/roles.ts';
import { assertAllowed } from '../../model/errors.ts';
import { timestampedShape } from '../common-shapes.ts';
import { assertMatchesUri } from '../../framework/uri-agreement.ts';
import { nameField, timeOf, withdrawForm } from '../../framework/fields.ts';
import { noContent, ok } from '../../framework/replies.ts';
import { resource } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

export default resource('role', {
  title: t`Role`,
  about: 'A part in the work, such as `editor_1`. It has one line in each document whose schema lists it.',
  relations: { role: 'The role that this line or assignment is for.' },
  shape: timestampedShape,
  load: ({ session, params }) => openRole(session, params),
  edition: ({ row }) => row.edition,
  summary: ({ id, name, row }) => ({
    state: { id, name, created: timeOf(row.created) },
    links: { up: to('roles') },
  }),
  detail: ({ id, name }, { session }) => ({
    links: { 'rec:revisions': to('revisions', undefined, { query: { role: id } }) },
    forms: {
      default: session.rights.admin && { title: t`Rename`, method: 'PUT', fields: [nameField(name)] },
      delete: session.rights.admin && withdrawForm,
    },
  }),
  methods: {
    async PUT(role, { session, body, ifMatch }) {
      assertAllowed(session.rights.admin);
      const input = await body.input();
      assertMatchesUri('id', input.text('id'), role);
      return ok(await renameRole(session, role, input.required('name'), ifMatch));
    },
    DELETE: (role, { session }) => withdrawRole(session, role).then(() => noContent),
  },
});
