import { t } from '../../../language/phrase.ts';
import { openSession } from '../../model/people/identity.ts';
import { createToken, signOut } from '../../model/people/tokens.ts';
import { userOf } from '../../model/people/users.ts';
import { nameField } from '../../framework/fields.ts';
import { created, noContent } from '../../framework/replies.ts';
import { resource, topLevel } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

export default resource('sign-in', {
  title: t`Sign in`,
  about: `Trades a name and a password for a token, which you then send as \`Authorization: Bearer …\`.
With \`cookie\` set, the token goes into an HttpOnly cookie instead of the reply. \`sign-out\` revokes the token in use.`,
  relations: { 'sign-in': 'Where a `name` and a `password` are traded for a `token`.' },
  isPublic: true,
  load: () => topLevel,
  // Signing out must not fail for a tag that was read in another language.
  edition: () => 0,
  detail: (_, { session }) => ({
    links: { up: to('root') },
    forms: {
      default: {
        title: t`Sign in`,
        changesNothing: true,
        fields: [
          nameField(),
          { name: 'password', prompt: t`Password`, type: 'password', required: true },
          { name: 'cookie', prompt: t`Keep the token in a cookie`, type: 'hidden' },
        ],
      },
      'sign-out': session.token && { title: t`Sign out`, method: 'DELETE', changesNothing: true },
    },
  }),
  methods: {
    async POST(_, context) {
      const input = await context.body.input();
      const credentials = { name: input.required('name'), password: input.required('password') };
      const session = await openSession(context.session.workspace, {
        ...credentials,
        caller: context.address,
      });
      const token = await createToken(session, userOf(session, session.user), { name: 'sign-in' });
      if (!input.flag('cookie')) return created(token, { token: token.secret });
      return { ...created(token), cookie: { secret: token.secret ?? '', expires: token.row.expires } };
    },
    async DELETE(_, { session }) {
      await signOut(session);
      return { ...noContent, cookie: null };
    },
  },
});
