import { t } from '../../../language/phrase.ts';
import { collection } from '../../framework/collection.ts';
import { timeOf } from '../../framework/fields.ts';
import { ok } from '../../framework/replies.ts';
import { RawJson } from '../../framework/representation.ts';
import { resource, topLevel } from '../../framework/resource.ts';
import { action, to } from '../../framework/target.ts';
import { ifPresent } from '../../model/errors.ts';
import { cancelJob, type Job, listJobs, openJob } from '../../model/jobs/jobs.ts';
import { openSchema } from '../../model/schemas/schemas.ts';
import { assertCanWrite } from '../../model/writes.ts';
import { a } from '../../shapes/shape.ts';

const jobs = collection('jobs', {
  title: t`Jobs`,
  about:
    'Your jobs of the last week. An import, a migration or an `accept` becomes one with `Prefer: respond-async`.',
  relations: { jobs: 'The long work that you have started.' },
  scope: () => topLevel,
  sort: 'time',
  list: (_, request, { session }) => listJobs(session, request),
  find: (_, job, { session }) => openJob(session, { job }),
  detail: () => ({ links: { up: to('root') } }),
  extends: { root: (_, { session }) => ({ links: { 'rec:jobs': session.identity && to('jobs') } }) },
});

const job = resource<Job>('job', {
  title: t`Job`,
  about: `Long work that goes on after its request. Read it again while its \`status\` is \`running\`; \`done\` counts its items.
\`result\` is the report that the request would have answered with, and \`problem\` says why it \`failed\`. A job that was
\`cancelled\`, or \`interrupted\` by the end of its server, keeps what it has done, and its request can be sent again.`,
  shape: {
    id: a.uuid,
    name: a.text,
    type: a.choice('import', 'migration', 'accept'),
    status: a.choice('running', 'done', 'failed', 'cancelled', 'interrupted'),
    done: a.count,
    'total?': a.count,
    created: a.time,
    updated: a.time,
    'result?': a.json,
    'problem?': a.json,
  },
  load: ({ session, params }) => openJob(session, params),
  async summary({ id, name, status, row }, { session }) {
    const schema = await ifPresent(openSchema(session, { schema: row.schema }));
    const { type, done, total, created, updated } = row;
    return {
      state: {
        id,
        name,
        type,
        status,
        done,
        total: total ?? undefined,
        created: timeOf(created),
        updated: timeOf(updated),
      },
      links: { up: to('jobs'), 'rec:schema': schema && to(schema) },
    };
  },
  detail: (job) => ({
    state: {
      [job.status === 'failed' ? 'problem' : 'result']:
        job.row.result === null ? undefined : new RawJson(job.row.result),
    },
    forms: { cancel: job.status === 'running' && { title: t`Cancel`, target: action('cancel', job) } },
  }),
  actions: {
    async cancel(job, { session }) {
      assertCanWrite(session);
      return ok(await cancelJob(session, job));
    },
  },
});

export default [jobs, job];
