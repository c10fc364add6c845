import { t } from '../../../language/phrase.ts';
import { canChangePassword, canManageCredentials, changePassword } from '../../model/people/tokens.ts';
import { editUser, externalIdentityOf, openUser, type User, withdrawUser } from '../../model/people/users.ts';
import { assertAllowed, invalidField } from '../../model/errors.ts';
import { namedShape } from '../common-shapes.ts';
import { assertMatchesUri } from '../../framework/uri-agreement.ts';
import { nameField, timeOf, withdrawForm } from '../../framework/fields.ts';
import { noContent, ok } from '../../framework/replies.ts';
import { type FormSpec, resource } from '../../framework/resource.ts';
import { a } from '../../shapes/shape.ts';
import { action, to } from '../../framework/target.ts';

const editForm = ({ name, row }: User): FormSpec => ({
  title: t`Change this user`,
  method: 'PUT',
  fields: [
    nameField(name),
    { name: 'admin', prompt: t`Administrator`, type: 'checkbox', value: row.admin },
    { name: 'disabled', prompt: t`Disabled`, type: 'checkbox', value: row.disabled },
  ],
});

const passwordForm = (user: User): FormSpec => ({
  title: t`Change the password`,
  target: action('password', user),
  fields: [
    ...(user.isSelf
      ? [{ name: 'current', prompt: t`Current password`, type: 'password', required: true } as const]
      : []),
    { name: 'password', prompt: t`New password`, type: 'password', required: true },
  ],
});

export default resource('user', {
  title: t`User`,
  about: `Someone who can sign in. Others see only the name. Changing the password revokes the user's other tokens.`,
  relations: { user: 'The user whom this is about.' },
  shape: {
    ...namedShape,
    'admin?': a.flag,
    'disabled?': a.flag,
    'created?': a.time,
    'issuer?': a.text,
    'subject?': a.text,
  },
  load: ({ session, params }) => openUser(session, params),
  edition: ({ row }) => row.edition,
  summary: ({ id, name, row, showsDetails }) => ({
    state: {
      id,
      name,
      ...(showsDetails && {
        admin: row.admin,
        disabled: row.disabled,
        created: timeOf(row.created),
        ...externalIdentityOf(row),
      }),
    },
    links: { up: to('users') },
  }),
  detail: (user, { session }) => ({
    links: {
      'rec:tokens': canManageCredentials(session, user) && to('tokens', user),
      'rec:revisions': to('revisions', undefined, { query: { author: user.id } }),
    },
    forms: {
      default: session.rights.admin && editForm(user),
      password: canChangePassword(session, user) && passwordForm(user),
      delete: session.rights.admin && withdrawForm,
    },
  }),
  methods: {
    async PUT(user, { session, body, ifMatch }) {
      assertAllowed(session.rights.admin);
      const input = await body.input();
      assertMatchesUri('id', input.text('id'), user);
      if (input.value('password') !== undefined) {
        throw invalidField('password', t`A password is changed through the form “password”.`);
      }
      const edits = {
        name: input.text('name'),
        admin: input.flag('admin'),
        disabled: input.flag('disabled'),
      };
      return ok(await editUser(session, user, edits, ifMatch));
    },
    DELETE: (user, { session }) => withdrawUser(session, user).then(() => noContent),
  },
  actions: {
    async password(user, { session, body }) {
      const input = await body.input();
      const passwords = { password: input.required('password'), current: input.text('current') };
      return ok(await changePassword(session, user, passwords));
    },
  },
});
