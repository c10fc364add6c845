import type { Resource, Values } from '../../core/index.ts';
import { asJob, type Job, waitForJob } from '../../job.ts';
import { CliError } from '../cli-error.ts';
import type { Context } from '../context.ts';
import { reportNotes } from '../notes.ts';

export interface Outcome<Result> {
  /** The report on what was done. There is none if the server died, or found no work for a job. */
  result?: Result;
  /** To be thrown once the result is shown, if the work is not complete. */
  failure?: CliError;
}

function failureOf({ status, problem }: Job, advice: string): CliError | undefined {
  if (status === 'done') return undefined;
  const cause =
    status === 'failed' ? `The job failed. ${problem?.detail ?? ''}`.trim() : `The job was ${status}.`;
  return new CliError('failed', `${cause} What it has done stays done.`, { advice });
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
 * Submits a form whose work may be long, and shows its job's progress until it ends. Ctrl-C cancels the job, and a
 * second one ends the command at once. `advice` says how to go on with work that was cut short.
 */
export async function submitAsJob<Result>(
  context: Context,
  resource: Resource<unknown>,
  values: Values,
  { form, advice }: { form?: string; advice: string },
): Promise<Outcome<Result>> {
  const interrupt = new AbortController();
  const onInterrupt = () => interrupt.abort();
  process.once('SIGINT', onInterrupt);
  try {
    const reply = await resource.submit<Job<Result>>(values, { form, headers: asJob });
    reportNotes(context, reply.data);
    if (reply.status !== 202) return {};
    const stop = context.io.signal ?? interrupt.signal;
    const job = await showProgress(context, reply, stop);
    return { result: job.result, failure: failureOf(job, advice) };
  } finally {
    process.off('SIGINT', onInterrupt);
    context.err.progress();
  }
}
