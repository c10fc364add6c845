import { t } from '../../../language/phrase.ts';
import { openSession } from '../../model/people/identity.ts';
import { finishAcceptances } from '../../model/people/joining.ts';
import { redeemSignInCode } from '../../model/people/sign-in-codes.ts';
import { takesPasswords } from '../../model/people/sign-in-policy.ts';
import { signOut } from '../../model/people/tokens.ts';
import { nameField } from '../../framework/fields.ts';
import { created, noContent } from '../../framework/replies.ts';
import { type FormSpec, resource, topLevel } from '../../framework/resource.ts';
import { action, to } from '../../framework/target.ts';
import { cookieField, signedIn } from './sign-in-parts.ts';

const passwordForm: FormSpec = {
  title: t`Sign in`,
  changesNothing: true,
  fields: [
    nameField(),
    { name: 'password', prompt: t`Password`, type: 'password', required: true },
    cookieField,
  ],
};

const redeemForm: FormSpec = {
  title: t`Trade a program's code for a token`,
  target: action('redeem', to('sign-in')),
  changesNothing: true,
  fields: [
    { name: 'code', prompt: t`Code`, required: true },
    { name: 'verifier', prompt: t`Verifier`, required: true },
  ],
};

export default resource('sign-in', {
  title: t`Sign in`,
  about: `Trades a name and a password for a token, which you then send as \`Authorization: Bearer …\`.
With \`cookie\` set, the token goes into an HttpOnly cookie instead of the reply. \`sign-out\` revokes the token in use.
Where there is single sign-on, \`rec:single-sign-on\` begins it, and the default form is absent if passwords are turned off.`,
  relations: { 'sign-in': 'Where a `name` and a `password` are traded for a `token`.' },
  isPublic: true,
  load: () => topLevel,
  // Signing out must not fail for a tag that was read in another language.
  edition: () => 0,
  async detail(_, { session: { workspace, token } }) {
    const issuer = workspace.signInPolicy.singleSignOn?.provider.issuer;
    const hasProvider = issuer !== undefined;
    return {
      links: {
        up: to('root'),
        'rec:single-sign-on': hasProvider && to('single-sign-on', undefined, { type: 'text/html' }),
        'rec:issuer': hasProvider && to('single-sign-on', undefined, { uri: issuer, title: issuer }),
        'rec:join': to('join', undefined, { variables: ['secret'] }),
      },
      forms: {
        default: (await takesPasswords(workspace)) && passwordForm,
        redeem: hasProvider && redeemForm,
        'sign-out': token && { title: t`Sign out`, method: 'DELETE', changesNothing: true },
      },
    };
  },
  methods: {
    async POST(_, context) {
      const input = await context.body.input();
      const credentials = { name: input.required('name'), password: input.required('password') };
      const session = await openSession(context.session.workspace, {
        ...credentials,
        caller: context.address,
      });
      await finishAcceptances(session);
      return signedIn(session, { asCookie: input.flag('cookie') });
    },
    async DELETE(_, { session }) {
      await signOut(session);
      return { ...noContent, cookie: null };
    },
  },
  actions: {
    async redeem(_, { session, body }) {
      const input = await body.input();
      const proof = { code: input.required('code'), verifier: input.required('verifier') };
      const token = await redeemSignInCode(session, proof);
      return created(token, { token: token.secret });
    },
  },
});
