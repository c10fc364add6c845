import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import { nameField, timeOf } from '../../framework/fields.ts';
import { ok } from '../../framework/replies.ts';
import { resource, type Subject } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { sessionOfUser } from '../../model/people/identity.ts';
import { invitationWithSecret, joinAsNewcomer, joinAsSelf } from '../../model/people/joining.ts';
import { userOf } from '../../model/people/users.ts';
import { a } from '../../shapes/shape.ts';
import { cookieField, secretInQuery, signedIn } from './sign-in-parts.ts';

interface Link extends Subject {
  /** Empty for the bare page, which only says where a secret goes. */
  secret: string;
}

const wantsPage = (context: RequestContext) =>
  (context.query.text('format') ?? context.header('Accept') ?? '').match(/^(?:text\/)?html/) !== null;

export default resource<Link>('join', {
  title: t`Accept an invitation`,
  about: `Where an invitation's link leads. Reading it does not use it up. The default form makes a user with the \`roles\`, and
answers with a \`token\` as the sign-in does. \`accept\` gives them to the user who is signed in instead.`,
  relations: { join: 'The invitation whose link has this `secret`, with the forms that accept it.' },
  isPublic: true,
  headers: secretInQuery,
  shape: { 'schema?': a.text, 'roles?': a.listOf(a.text), 'userName?': a.text, 'expires?': a.time },
  load({ query }) {
    const secret = query.text('secret');
    return { keys: {}, query: { secret }, secret: secret ?? '' };
  },
  edition: () => 0,
  // In the workbench's address the secret is in the fragment, which a browser sends to nobody.
  redirect: ({ secret }, context) =>
    secret && wantsPage(context)
      ? { ...to('workbench'), uri: `${context.href(to('workbench'))}#/join/${encodeURIComponent(secret)}` }
      : undefined,
  async summary({ secret }, { session }) {
    if (!secret)
      return { links: { up: to('root'), 'rec:join': to('join', undefined, { variables: ['secret'] }) } };
    const { row, schema, roles } = await invitationWithSecret(session, secret);
    const userName = row.userName ?? undefined;
    const { identity, rights, workspace } = session;
    return {
      state: {
        schema: schema.name,
        roles: roles.map(({ name }) => name),
        userName,
        expires: timeOf(row.expires),
      },
      links: { up: to('root'), 'rec:sign-in': to('sign-in') },
      forms: {
        default: workspace.signInPolicy.allowsPasswords && {
          title: t`Make an account`,
          fields: [
            nameField(userName),
            { name: 'password', prompt: t`Password`, type: 'password', required: true },
            cookieField,
          ],
        },
        accept: identity !== undefined &&
          !rights.limited &&
          row.user === '' && {
            title: t`Take these roles`,
            target: to('join', undefined, { query: { secret, action: 'accept' } }),
          },
      },
    };
  },
  methods: {
    async POST({ secret }, { session, body }) {
      const invitation = await invitationWithSecret(session, secret);
      const input = await body.input();
      const asCookie = input.flag('cookie');
      const chosen = { name: input.text('name'), password: input.required('password') };
      const user = await joinAsNewcomer(session, invitation, chosen);
      return signedIn(await sessionOfUser(session.workspace, user), { asCookie });
    },
  },
  actions: {
    async accept({ secret }, { session }) {
      await joinAsSelf(session, await invitationWithSecret(session, secret));
      return ok(userOf(session, session.user));
    },
  },
});
