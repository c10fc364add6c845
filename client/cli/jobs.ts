import type { Resource } from '../core/index.ts';
import { type Job, waitForJob } from '../job.ts';
import { CliError } from './cli-error.ts';

/** A job was cancelled or lost its server, which says nothing about its input. */
export class JobError extends CliError {}

/** Waits for a job's end, and returns its result. A reply that is not a job is the result itself. */
export async function resultOf<Result>(
  reply: Resource<unknown>,
  onProgress: (done: number, total?: number) => void,
): Promise<Result> {
  if (reply.status !== 202) return reply.data as Result;
  const { status, result, problem } = await waitForJob(reply as Resource<Job<Result>>, ({ data }) => {
    onProgress(data.done, data.total);
  });
  if (status === 'done' && result !== undefined) return result;
  if (problem) throw new CliError('failed', problem.detail);
  throw new JobError(status === 'interrupted' ? 'unreachable' : 'failed', `The server's job was ${status}.`);
}
