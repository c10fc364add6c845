import { t } from '../../../language/phrase.ts';
import { resource, topLevel } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { hasPublicSchema } from '../../model/publishing/audience.ts';

export default resource('root', {
  title: t`Recension`,
  about:
    'The one address that a client has to know. Until you sign in it links only to the sign-in, the docs and any public schemas.',
  isPublic: true,
  forBrowsers: 'workbench',
  load: () => topLevel,
  summary: async (_, { session }) => ({
    links: session.identity
      ? {
          'rec:schemas': to('schemas'),
          'rec:documents': to('documents'),
          'rec:roles': to('roles'),
          'rec:revisions': to('revisions'),
          'rec:users': to('users'),
          'rec:me': to('me', undefined, { title: session.user.name }),
          'rec:sign-in': to('sign-in'),
        }
      : { 'rec:schemas': (await hasPublicSchema(session)) && to('schemas'), 'rec:sign-in': to('sign-in') },
  }),
});
