import type { Resource } from './core/index.ts';

/** Long work that goes on in the server after its request. */
export interface Job<Result = unknown> {
  status: 'running' | 'done' | 'failed' | 'cancelled' | 'interrupted';
  done: number;
  total?: number;
  result?: Result;
  problem?: { detail: string };
}

/** The headers that ask for a job in place of a reply that may take too long. */
export const asJob = { Prefer: 'respond-async' };

/** The waits double, so that a short job ends soon and a long one is not asked too often. */
const [firstWaitMs, longestWaitMs] = [25, 500];

/** Polls a job, calling `onRunning` before each wait, and returns the state in which it ended. */
export async function waitForJob<Result>(
  started: Resource<Job<Result>>,
  onRunning: (job: Resource<Job<Result>>) => void | Promise<void>,
): Promise<Job<Result>> {
  let job = started;
  for (let ms = firstWaitMs; job.data.status === 'running'; ms = Math.min(2 * ms, longestWaitMs)) {
    await onRunning(job);
    await new Promise((resolve) => setTimeout(resolve, ms));
    job = await job.follow<Job<Result>>('self');
  }
  return job.data;
}
