import { t } from '../../../language/phrase.ts';
import { userOf } from '../../model/people/users.ts';
import { resource, topLevel } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

export default resource('me', {
  title: t`Me`,
  about: "Redirects to the signed-in user's own URI, which means the same to everyone.",
  relations: { me: 'The user who is signed in, with their tokens and a form to change their password.' },
  load: () => topLevel,
  redirect: (_, { session }) => to(userOf(session, session.user)),
});
