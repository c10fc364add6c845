import { t } from '../../language/phrase.ts';
import { openRole, renameRole, withdrawRole } from '../model/people/roles.ts';
import { demand } from '../model/refusal.ts';
import { made } from './kit/common-shapes.ts';
import { demandSame } from './kit/contradictions.ts';
import { nameField, timeOf, withdrawForm } from './kit/fields.ts';
import { done, ok } from './kit/replies.ts';
import { resource } from './kit/resource.ts';
import { to } from './kit/target.ts';

export default resource('role', {
  title: t`Role`,
  about: 'A part in the work, such as `editor_1`. It has one line in each document whose schema lists it.',
  relations: { role: 'The role that this line or assignment is for.' },
  shape: made,
  load: ({ session, wanted }) => openRole(session, wanted),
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
    async PUT(role, { session, body, tags }) {
      demand(session.rights.admin);
      const input = await body.input();
      demandSame('id', input.text('id'), role);
      return ok(await renameRole(session, role, input.required('name'), tags));
    },
    DELETE: (role, { session }) => withdrawRole(session, role).then(() => done),
  },
});
