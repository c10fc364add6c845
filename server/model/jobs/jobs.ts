import { t } from '../../../language/phrase.ts';
import type { JobRow } from '../../store/rows.ts';
import type { Store } from '../../store/store.ts';
import { type Entity, fixedKey, type Params } from '../entity.ts';
import { ApiError, NotFoundError } from '../errors.ts';
import { idIn, newId } from '../ids.ts';
import { allOf, batchesOf, type Page, type PageRequest, paginate, scanOf } from '../paging.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';
import type { Progress } from './progress.ts';
import { type Ending, updateJob } from './runner.ts';

export interface Job extends Entity<'job'> {
  row: JobRow;
  status: JobRow['status'];
}

/** A job that has been silent for this long has lost its process. */
const maxSilence = 15_000;
const retention = 7 * 24 * 60 * 60_000;
const maxRunningPerUser = 8;

const statusOf = ({ status, updated }: JobRow) =>
  status === 'running' && Date.now() - updated > maxSilence ? 'interrupted' : status;

const jobOf = (row: JobRow): Job => ({
  kind: 'job',
  id: row.id,
  name: row.type,
  keys: { job: fixedKey(row.id) },
  row,
  status: statusOf(row),
});

const isVisible = ({ user, rights }: Session, row: JobRow) =>
  rights.manages(row.schema) || (row.user === user.id && rights.seesSchema(row.schema));

export async function openJob(session: Session, { job: key = '' }: Params): Promise<Job> {
  const row = await session.store.jobs.get(idIn(key) ?? '');
  if (!row || !isVisible(session, row)) throw new NotFoundError('job');
  return jobOf(row);
}

/** The user's own jobs. */
export const listJobs = (session: Session, request: PageRequest): Promise<Page<Job>> =>
  paginate<JobRow, Job>(request, {
    order: ['id'],
    scans: [scanOf(session.store.jobs, { user: session.user.id })],
    open: (row) => (isVisible(session, row) ? jobOf(row) : undefined),
  });

/** Stores a job and starts its work in this process. */
export async function startJob(
  session: Session,
  { type, schema }: { type: JobRow['type']; schema: Schema },
  work: (progress: Progress) => Promise<Ending>,
): Promise<Job> {
  const { store, user, workspace } = session;
  const running = (await allOf(store.jobs, { user: user.id, status: 'running' })).filter(
    (row) => statusOf(row) === 'running',
  );
  if (running.length >= maxRunningPerUser) {
    const message = t`You can have at most ${maxRunningPerUser} jobs running. Wait for one, or cancel it.`;
    throw new ApiError('too-many-requests', message, { retryAfter: 5 });
  }
  const now = Date.now();
  const row: JobRow = {
    id: newId(),
    edition: 0,
    type,
    user: user.id,
    schema: schema.id,
    status: 'running',
    isCancelling: false,
    done: 0,
    total: null,
    created: now,
    updated: now,
    result: null,
  };
  await store.jobs.insert(row);
  workspace.jobs.start(row.id, work);
  return jobOf(row);
}

/** Asks the job to stop. What it has done by then stays done. */
export async function cancelJob({ store }: Session, job: Job): Promise<Job> {
  if (job.status !== 'running') return job;
  return jobOf((await updateJob(store, job.id, { isCancelling: true })) ?? job.row);
}

export async function sweepOldJobs({ jobs }: Store): Promise<void> {
  for await (const rows of batchesOf(jobs, {}, 50)) {
    const id = rows.filter(({ updated }) => updated < Date.now() - retention).map((row) => row.id);
    if (id.length > 0) await jobs.remove({ id });
  }
}
