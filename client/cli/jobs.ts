import type { Resource } from '../core/index.ts';
import { type Job, waitForJob } from '../job.ts';
import { CliError } from './cli-error.ts';
import type { Context } from './context.ts';
import { reportNotes } from './notes.ts';

/** A job was cancelled or lost its server, which says nothing about its input. */
export class JobError extends CliError {}

export interface Outcome<Result> {
  /** The report on what was done. There is none if the job failed, its server died, or there was no work for one. */
  result?: Result;
  /** To be thrown once the result is shown, if the work is not complete. */
  failure?: CliError;
  /** Whether Ctrl-C was pressed, even if that came too late to cancel the job. */
  isStopped?: boolean;
}

function failureOf({ status, problem }: Job, howToGoOn: string): CliError | undefined {
  if (status === 'done') return undefined;
  const details = { advice: `What it has done stays done. ${howToGoOn}` };
  if (problem) return new CliError('failed', `The job failed. ${problem.detail}`, details);
  return new JobError(status === 'interrupted' ? 'unreachable' : 'failed', `The job was ${status}.`, details);
}

function showProgress<Result>({ err }: Context, started: Resource<Job<Result>>, stop: AbortSignal) {
  let isCancelling = false;
  return waitForJob(started, async (job) => {
    if (stop.aborted && !isCancelling) {
      isCancelling = true;
      await job.submit({}, { form: 'cancel' });
    }
    const { done, total } = job.data;
    err.progress(
      `${done}${total === undefined ? '' : ` of ${total}`} done${isCancelling ? ', cancelling' : ''}`,
    );
  });
}

/**
 * Shows the progress of the job that a request starts, until it ends. From this call on Ctrl-C cancels the job, and a
 * second one ends the command at once. `howToGoOn` is the advice for work that was cut short.
 */
export async function followJob<Result>(
  context: Context,
  request: Resource<unknown> | Promise<Resource<unknown>>,
  howToGoOn: string,
): Promise<Outcome<Result>> {
  const interrupt = new AbortController();
  const onInterrupt = () => interrupt.abort();
  process.once('SIGINT', onInterrupt);
  try {
    const reply = (await request) as Resource<Job<Result>>;
    reportNotes(context, reply.data);
    if (reply.status !== 202) return {};
    const stop = context.io.signal ?? interrupt.signal;
    const job = await showProgress(context, reply, stop);
    return { result: job.result, failure: failureOf(job, howToGoOn), isStopped: stop.aborted };
  } finally {
    process.off('SIGINT', onInterrupt);
    context.err.progress();
  }
}
