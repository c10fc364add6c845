import { t } from '../../../language/phrase.ts';
import { idempotently } from '../../model/idempotency.ts';
import { createRole, listRoles, openRole, roleOf } from '../../model/people/roles.ts';
import { assertAllowed } from '../../model/errors.ts';
import { collection } from '../../framework/collection.ts';
import { nameField } from '../../framework/fields.ts';
import { created } from '../../framework/replies.ts';
import { topLevel } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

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
      assertAllowed(session.rights.admin);
      const name = (await body.input()).required('name');
      return created(await idempotently(session, 'roles', (stamped) => createRole(stamped, name), roleOf));
    },
  },
});
