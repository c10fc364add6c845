import { t } from '../../../language/phrase.ts';
import type { RequestContext } from '../../framework/context.ts';
import type { Reply } from '../../framework/replies.ts';
import { jsonText, type State } from '../../framework/representation.ts';
import { ApiError } from '../../model/errors.ts';
import { startJob } from '../../model/jobs/jobs.ts';
import { Progress } from '../../model/jobs/progress.ts';
import type { Ending } from '../../model/jobs/runner.ts';
import { errorsState } from '../schemas/reports.ts';

interface LongWork<Result> {
  type: Parameters<typeof startJob>[1]['type'];
  schema: Parameters<typeof startJob>[1]['schema'];
  /** Does the work. It may outlive the request, so it must not read the body. */
  run: (progress: Progress) => Promise<Result>;
  /** The job's `result`. */
  report: (result: Result) => State;
  /** The reply for a client that waits. */
  reply: (result: Result) => Reply;
}

/** RFC 7240 §4.1 */
export const prefersAsync = (context: RequestContext): boolean =>
  /(?:^|,)\s*respond-async\s*(?:$|[,;])/i.test(context.header('Prefer') ?? '');

function failure(error: unknown, context: RequestContext): Ending {
  if (!(error instanceof ApiError)) context.session.workspace.report(error);
  const { phrase, details } =
    error instanceof ApiError
      ? error
      : new ApiError('internal', t`Something went wrong in the server. It has been logged.`);
  const problem = {
    detail: context.translate(phrase),
    errors: details.errors && errorsState(details.errors, context),
  };
  return { status: 'failed', result: jsonText(problem) };
}

/** Does the work and then answers, or with `Prefer: respond-async` answers at once with a job that does it. */
export async function longWork<Result>(context: RequestContext, work: LongWork<Result>): Promise<Reply> {
  if (!prefersAsync(context)) return work.reply(await work.run(new Progress()));
  const job = await startJob(context.session, work, async (progress) => {
    try {
      return { status: 'done', result: jsonText(work.report(await work.run(progress))) };
    } catch (error) {
      return failure(error, context);
    }
  });
  return { status: 202, item: job, headers: { 'Preference-Applied': 'respond-async' } };
}
