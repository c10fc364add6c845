import { runInWorker } from '../../workers/pool.ts';
import * as jobs from './jobs.ts';

const jobsUrl = new URL('./jobs.ts', import.meta.url);

/** Content of up to this many characters takes a few milliseconds, so it is processed on the main thread. */
const maxInlineLength = 64_000;

const offloaded =
  <Rest extends unknown[], Result>(job: (text: string, ...rest: Rest) => Result) =>
  async (text: string, ...rest: Rest): Promise<Result> =>
    text.length <= maxInlineLength ? job(text, ...rest) : runInWorker(jobsUrl, job.name, [text, ...rest]);

export const examine = offloaded(jobs.examine);
export const pick = offloaded(jobs.pick);
export const columnKeys = offloaded(jobs.columnKeys);
