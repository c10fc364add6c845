import { useState } from 'preact/hooks';
import type { Resource } from '../../core/index.ts';
import { asJob, type Job, waitForJob } from '../../job.ts';
import { t, tr } from '../language.ts';

/** The report on long work. Work that was cancelled reports what it had done by then. */
export interface Outcome<Result> {
  result: Result;
  isCancelled: boolean;
}

/** The request options that ask for a job. An upload or a check may still take long before the job begins. */
const jobOptions = { headers: asJob, timeout: 0 };

function outcomeOf<Result>({ status, result, problem }: Job<Result>): Outcome<Result> {
  if (result !== undefined) return { result, isCancelled: status === 'cancelled' };
  throw new Error(
    problem?.detail ?? tr(t`The work stopped before its end. Start it again: nothing is done twice.`),
  );
}

/**
 * Runs long work as a job. `run` passes `send` the options for its request, and resolves when the job has ended.
 * Until then `running` is the job, for `JobProgress`. A reply that is not a job is the result itself.
 */
export function useJob() {
  const [running, setRunning] = useState<Resource<Job>>();

  async function run<Result>(
    send: (options: typeof jobOptions) => Promise<Resource<unknown>>,
  ): Promise<Outcome<Result>> {
    const reply = await send(jobOptions);
    if (reply.status !== 202) return { result: reply.data as Result, isCancelled: false };
    try {
      return outcomeOf(await waitForJob(reply as Resource<Job<Result>>, setRunning));
    } finally {
      setRunning(undefined);
    }
  }

  return { running, run };
}
