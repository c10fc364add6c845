import { t } from '../../../language/phrase.ts';
import { listWork } from '../../model/work/work.ts';
import { openUser } from '../../model/people/users.ts';
import { NotFoundError } from '../../model/errors.ts';
import { collection } from '../../framework/collection.ts';
import { to } from '../../framework/target.ts';

export default collection('work', {
  title: t`Work`,
  about: `The lines that wait for a user, oldest document first. An editor's line waits until it or the document is
final. The decider's waits once the document is ready for review. Only roles that are held count, for an administrator too.`,
  relations: { work: 'The lines that wait for this user.' },
  async scope({ session, params }) {
    const user = await openUser(session, params);
    if (!user.showsDetails) throw new NotFoundError();
    return user;
  },
  filters: () => ['schema'],
  sort: 'time',
  list: (user, request, { session, query }) =>
    listWork(session, user, { schema: query.list('schema') }, request),
  async find(user, key, { session, query }) {
    const request = { limit: session.settings.maxPageSize, sort: 'time', descending: false } as const;
    const { items } = await listWork(session, user, { schema: query.list('schema') }, request);
    return items.find(({ id, name, document }) => [id, name, document.name].includes(key));
  },
  detail: (user) => ({ links: { up: to(user) } }),
  extends: {
    user: (user) => ({ links: { 'rec:work': user.showsDetails && to('work', user) } }),
  },
});
