import { t } from '../../language/phrase.ts';
import { once } from '../model/idempotency.ts';
import { createRole, listRoles, openRole, roleOf } from '../model/people/roles.ts';
import { demand } from '../model/refusal.ts';
import { collection } from './kit/collection.ts';
import { nameField } from './kit/fields.ts';
import { created } from './kit/replies.ts';
import { topLevel } from './kit/resource.ts';
import { to } from './kit/target.ts';

export default collection('roles', {
  title: t`Roles`,
  about: 'The roles that schemas can list. Administrators add more here.',
  relations: { roles: 'The list of roles.' },
  scope: () => topLevel,
  filters: () => ['q', 'withdrawn'],
  sort: 'name',
  list: (_, request, { session }) => listRoles(session, request),
  find: (_, role, { session }) => openRole(session, { role }),
  detail: (_, { session }) => ({
    links: { up: to('root') },
    forms: { default: session.rights.admin && { title: t`Add a role`, fields: [nameField()] } },
  }),
  methods: {
    async POST(_, { session, body }) {
      demand(session.rights.admin);
      const name = (await body.input()).required('name');
      return created(await once(session, 'roles', () => createRole(session, name), roleOf));
    },
  },
});
