import { setTimeout as pause } from 'node:timers/promises';
import type { Resource } from '../core/index.ts';
import { CliError } from './cli-error.ts';

interface Job<Result> {
  status: 'running' | 'done' | 'failed' | 'cancelled' | 'interrupted';
  done: number;
  total?: number;
  result?: Result;
  problem?: { detail: string };
}

/** A job ended before its work was done. */
export class JobError extends CliError {}

/** The headers that ask for a job in place of a reply that may take too long. */
export const asJob = { Prefer: 'respond-async' };

const [firstPollMs, lastPollMs] = [25, 1000];

/** Waits for a job's end, and returns its result. A reply that is not a job is the result itself. */
export async function resultOf<Result>(
  reply: Resource<unknown>,
  onProgress: (done: number, total?: number) => void,
): Promise<Result> {
  if (reply.status !== 202) return reply.data as Result;
  let job = reply as Resource<Job<Result>>;
  for (let ms = firstPollMs; job.data.status === 'running'; ms = Math.min(2 * ms, lastPollMs)) {
    onProgress(job.data.done, job.data.total);
    await pause(ms);
    job = await job.follow<Job<Result>>('self');
  }
  const { status, result, problem } = job.data;
  if (status === 'done' && result !== undefined) return result;
  const kind = status === 'interrupted' ? 'unreachable' : 'failed';
  throw new JobError(kind, problem?.detail ?? `The server's job was ${status}.`);
}
