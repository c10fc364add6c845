import { t } from '../../../language/phrase.ts';
import { collection } from '../../framework/collection.ts';
import type { RequestContext } from '../../framework/context.ts';
import { findOnly } from '../../framework/find.ts';
import { noContent, ok } from '../../framework/replies.ts';
import type { Forms } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';
import { assertAllowed, NotFoundError } from '../../model/errors.ts';
import { openUser } from '../../model/people/users.ts';
import { claimNext } from '../../model/work/claims.ts';
import { asWorkItem, countWork, listWork } from '../../model/work/work.ts';
import { a } from '../../shapes/shape.ts';
import { lifetimeField, workLink } from './work-items.ts';

const filters = ['schema', 'role'];

const filtersOf = ({ query }: RequestContext) => ({ schema: query.list('schema'), role: query.list('role') });

const schemaField = { name: 'schema', prompt: t`Only in this schema` };

/** The claim form for the root and for a user's own save, from where a program goes straight to its next line. */
const claimShortcut = (context: RequestContext): Forms => ({
  claim: context.session.rights.grants.length > 0 && {
    title: t`Claim the next line`,
    target: { ...workLink(context), query: { action: 'claim', view: 'brief' } },
    fields: [schemaField],
  },
});

export default collection('work', {
  title: t`Work`,
  about: `The lines that wait for a user, oldest document first, and their \`count\`. An editor's line waits until it or the document is
final. The decider's waits once the document is ready for review. Only roles that are held count, for an administrator too.

The form \`claim\` answers with the next line that nobody else holds, or with 204. It is then yours until the claim lapses, and
claiming again gives the same line until you finish, \`skip\` or \`release\` it. Saving needs no claim.
The root and each of your own saves have a \`claim\` too, which answers in the view \`brief\`.`,
  relations: {
    work: 'The lines that wait for this user. Its form `claim` gives the next one that nobody else holds.',
  },
  shape: { count: a.count },
  async scope({ session, params }) {
    const user = await openUser(session, params);
    if (!user.showsDetails) throw new NotFoundError();
    return user;
  },
  filters: () => filters,
  sort: 'time',
  list: (user, request, context) => listWork(context.session, user, filtersOf(context), request),
  async find(user, key, context) {
    const { session } = context;
    const request = { limit: session.settings.maxPageSize, sort: 'time', descending: false } as const;
    const { items } = await listWork(session, user, filtersOf(context), request);
    return findOnly(items, key, ({ name, document }) => [name, document.name]);
  },
  detail: async (user, context) => ({
    state: { count: await countWork(context.session, user, filtersOf(context)) },
    links: { up: to(user) },
    forms: {
      claim: user.isSelf && {
        title: t`Claim the next line`,
        target: to('work', user, { query: { ...context.query.pick(filters), action: 'claim' } }),
        fields: [schemaField, { name: 'except', prompt: t`Pass over these lines, by id` }, lifetimeField],
      },
    },
  }),
  actions: {
    async claim({ scope: user }, context) {
      assertAllowed(user.isSelf, t`You can claim work only for yourself.`);
      const input = await context.body.input();
      const { schema, role } = filtersOf(context);
      const chosen = input.text('schema');
      const line = await claimNext(
        context.session,
        { schema: chosen === undefined ? schema : [chosen], role },
        { lifetime: input.integer('lifetime'), except: input.list('except') },
      );
      return line ? ok(asWorkItem(line)) : noContent;
    },
  },
  extends: {
    root: (_, context) =>
      context.session.identity
        ? { links: { 'rec:work': workLink(context) }, forms: claimShortcut(context) }
        : {},
    revision: ({ line, row }, context) =>
      line && row.author === context.session.user.id ? { forms: claimShortcut(context) } : {},
    user: (user) => ({ links: { 'rec:work': user.showsDetails && to('work', user) } }),
  },
});
