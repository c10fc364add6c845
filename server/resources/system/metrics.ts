import { t } from '../../../language/phrase.ts';
import { NotFoundError } from '../../model/errors.ts';
import { resource, topLevel } from '../../framework/resource.ts';
import { to } from '../../framework/target.ts';

export default resource('metrics', {
  title: t`Metrics`,
  about: "This process's metrics in Prometheus's text format. An administrator's read-only token is enough.",
  relations: { metrics: 'Metrics for Prometheus, for administrators.' },
  load({ session }) {
    if (!session.rights.admin) throw new NotFoundError();
    return topLevel;
  },
  summary: () => ({ links: { up: to('root') } }),
  writers: {
    'text/plain': async (_, { session }) => ({
      body: await session.workspace.metrics.text(),
      headers: { 'Content-Type': 'text/plain; version=0.0.4; charset=utf-8' },
    }),
  },
  ownTypes: 'only',
  extends: {
    root: (_, { session }) => ({
      links: { 'rec:metrics': session.rights.admin && to('metrics', undefined, { type: 'text/plain' }) },
    }),
  },
});
