import { t } from '../../../language/phrase.ts';
import { auditEventOf, listAudit } from '../../model/events/audit.ts';
import { entryAt } from '../../model/events/events.ts';
import { NotFoundError } from '../../model/errors.ts';
import { collection } from '../../framework/collection.ts';
import { topLevel } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

export default collection('audit', {
  title: t`Audit`,
  about: `For administrators: who changed users, tokens, roles, assignments, schemas, webhooks and settings, and who purged a
document, oldest first. \`changed\` names the fields, and never their values.`,
  relations: { audit: 'Who changed users, rights, schemas and settings. Only administrators have it.' },
  scope({ session }) {
    if (!session.rights.admin) throw new NotFoundError();
    return topLevel;
  },
  filters: () => ['author', 'schema'],
  sort: 'time',
  list: (_, request, { session, query }) =>
    listAudit(session, { author: query.list('author'), schema: query.list('schema') }, request),
  async find(_, key, { session }) {
    const entry = await entryAt(session, key);
    return entry && auditEventOf(session, entry);
  },
  detail: () => ({ links: { up: to('root') } }),
  extends: { root: (_, { session }) => ({ links: { 'rec:audit': session.rights.admin && to('audit') } }) },
});
