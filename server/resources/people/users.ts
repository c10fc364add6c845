import { t } from '../../../language/phrase.ts';
import { idempotently } from '../../model/idempotency.ts';
import { assertPasswordsAllowed } from '../../model/people/sign-in-policy.ts';
import { createUser, listUsers, openUser, userOf } from '../../model/people/users.ts';
import { assertAllowed } from '../../model/errors.ts';
import { collection } from '../../framework/collection.ts';
import { nameField } from '../../framework/fields.ts';
import { created } from '../../framework/replies.ts';
import { topLevel } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

export default collection('users', {
  title: t`Users`,
  about: 'Everyone who can sign in. Administrators add users here.',
  relations: { users: 'The list of users.' },
  scope: () => topLevel,
  filters: () => ['q', 'withdrawn'],
  sort: 'name',
  list: (_, request, { session }) => listUsers(session, request),
  find: (_, user, { session }) => openUser(session, { user }),
  detail: (_, { session }) => ({
    links: { up: to('root') },
    forms: {
      default: session.rights.admin &&
        session.workspace.signInPolicy.allowsPasswords && {
          title: t`Add a user`,
          fields: [
            nameField(),
            { name: 'password', prompt: t`Password`, type: 'password', required: true },
            { name: 'admin', prompt: t`Administrator`, type: 'checkbox' },
          ],
        },
    },
  }),
  methods: {
    async POST(_, { session, body }) {
      assertAllowed(session.rights.admin);
      assertPasswordsAllowed(session.workspace);
      const input = await body.input();
      const user = {
        name: input.required('name'),
        password: input.required('password'),
        admin: input.flag('admin'),
      };
      return created(
        await idempotently(
          session,
          'users',
          (stamped) => createUser(stamped, user),
          (row) => userOf(session, row),
        ),
      );
    },
  },
});
