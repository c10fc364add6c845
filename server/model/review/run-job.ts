import pLimit from 'p-limit';
import { parse } from '../../../json/parse.ts';
import { t } from '../../../language/phrase.ts';
import { jobTimeout } from '../../workers/offload.ts';
import { runInWorker, WorkerTimeoutError } from '../../workers/pool.ts';
import { ApiError } from '../errors.ts';
import type { RevisionHistory } from './history.ts';
import { serveHistory } from './history-rpc.ts';
import { type JobName, type JobInput, type JobResult, executeJob } from './jobs.ts';
import { pointersWithin } from './pointer-lengths.ts';

/** In characters of content. A smaller job takes less time than handing it to a worker. */
const maxInlineLength = 50_000;
/** The most values in a content, and characters in their pointers. Each value may be a conflict to find and list. */
const maxInlinePointers = { count: 1500, length: 500_000 };

/** A short text can still be much work, so its values are counted. Parsing it for that takes about a millisecond. */
function isLarge(text: string): boolean {
  if (text.length > maxInlineLength) return true;
  const { count, length } = pointersWithin(parse(text));
  return count > maxInlinePointers.count || length > maxInlinePointers.length;
}

class TooLargeForMainThreadError extends Error {
  constructor(readonly size: number) {
    super();
  }
}

/** Only one job is on a worker at a time, which leaves the pool's other thread for validating saves. */
const oneAtATime = pLimit(1);

/** Wraps a history for use on the main thread: reading a large revision throws, and `runJob` restarts on a worker. */
const sizeLimited = (history: RevisionHistory): RevisionHistory => ({
  ...history,
  async content(id) {
    const text = await history.content(id);
    if (isLarge(text)) throw new TooLargeForMainThreadError(text.length);
    await new Promise(setImmediate);
    return text;
  },
});

/**
 * Runs a job on the main thread, and restarts it on a worker at the first large revision, since sizes are not known
 * beforehand. `size` is the length of the texts that are known already, such as those in `input`.
 */
export async function runJob<Name extends JobName>(
  name: Name,
  history: RevisionHistory,
  input: JobInput<Name>,
  size = 0,
): Promise<JobResult<Name>> {
  try {
    if (size <= maxInlineLength) return await executeJob(name, sizeLimited(history), input);
  } catch (error) {
    if (!(error instanceof TooLargeForMainThreadError)) throw error;
    size += error.size;
  }
  const jobs = new URL('./jobs.ts', import.meta.url);
  const inWorker = (channel: string) =>
    runInWorker<JobResult<Name>>(jobs, 'executeJobInWorker', [name, channel, input], {
      timeout: jobTimeout,
      size,
    });
  return oneAtATime(() => serveHistory(history, inWorker)).catch((error: unknown) => {
    if (!(error instanceof WorkerTimeoutError)) throw error;
    throw new ApiError('too-large', t`Comparing these revisions took too long, and was stopped.`);
  });
}
