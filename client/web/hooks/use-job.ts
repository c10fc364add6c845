import { useState } from 'preact/hooks';
import type { Resource } from '../../core/index.ts';
import { t, tr } from '../language.ts';

/** Long work that goes on in the server after its request. */
export interface Job<Result = unknown> {
  status: 'running' | 'done' | 'failed' | 'cancelled' | 'interrupted';
  done: number;
  total?: number;
  result?: Result;
  problem?: { detail: string };
}

/** The report on long work. Work that was cancelled reports what it had done by then. */
export interface Outcome<Result> {
  result: Result;
  isCancelled: boolean;
}

/** The request options that ask for a job. An upload or a check may still take long before the job begins. */
const asJob = { headers: { Prefer: 'respond-async' }, timeout: 0 };

const firstPollMs = 50;
const lastPollMs = 1000;

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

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
    send: (options: typeof asJob) => Promise<Resource<unknown>>,
  ): Promise<Outcome<Result>> {
    const reply = await send(asJob);
    if (reply.status !== 202) return { result: reply.data as Result, isCancelled: false };
    let job = reply as Resource<Job<Result>>;
    try {
      for (let ms = firstPollMs; job.data.status === 'running'; ms = Math.min(2 * ms, lastPollMs)) {
        setRunning(job);
        await pause(ms);
        job = await job.follow<Job<Result>>('self');
      }
    } finally {
      setRunning(undefined);
    }
    return outcomeOf(job.data);
  }

  return { running, run };
}
