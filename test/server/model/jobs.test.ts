import { once } from 'node:events';
import { describe, expect, it, vi } from 'vitest';
import { startJob } from '../../../server/model/jobs/jobs.ts';
import { openSession } from '../../../server/model/people/identity.ts';
import { storeKinds } from '../../support/stores.ts';
import { startWorld } from '../../support/world.ts';

describe.each(storeKinds)('a job on %s', (kind) => {
  /** Starts a job that runs until it is stopped, and gives it as a second server shows it. */
  async function startEndlessJob() {
    const world = await startWorld({ kind });
    const schema = await world.addSchema('schema_a');
    const other = await startWorld({ store: world.store });
    const session = await openSession(world.server.workspace, { token: world.admin.token });
    const { id } = await startJob(session, { type: 'import', schema: schema.data }, async (progress) => {
      progress.advance(7);
      await once(progress.signal, 'abort');
      return { status: 'done', result: '{"created":7}' };
    });
    return { world, other, id, job: await other.admin.follow('jobs').find(id) };
  }
  const reaches = (job, state) =>
    vi.waitFor(async () => expect((await job.refresh()).data).toMatchObject(state), 20_000);

  it('shows its progress on another server, which can cancel it', async () => {
    const { job } = await startEndlessJob();
    await reaches(job, { status: 'running', done: 7 });
    await job.submit({}, { form: 'cancel' });
    await reaches(job, { status: 'cancelled', result: { created: 7 } });
  });

  it('says that it was interrupted when its server stops, or has gone silent', async () => {
    const { world, other, id, job } = await startEndlessJob();
    await world.close();
    await reaches(job, { status: 'interrupted', done: 7 });

    const { jobs } = other.server.workspace.store;
    const row = await jobs.get(id);
    await jobs.replace({ ...row, status: 'running', updated: Date.now() - 60_000 }, row.edition);
    await reaches(job, { status: 'interrupted' });
  });
});
