import { runInWorker } from '../../workers/pool.ts';
import * as jobs from './text-jobs.ts';

const jobsUrl = new URL('./text-jobs.ts', import.meta.url);

/** Content of up to this many characters takes a few milliseconds, so it is processed on the main thread. */
const maxInlineLength = 64_000;

export async function wordsIn(content: string, name: string): Promise<string[]> {
  return content.length <= maxInlineLength
    ? jobs.wordsIn(content, name)
    : runInWorker(jobsUrl, 'wordsIn', [content, name]);
}

export async function matchIn(...args: Parameters<typeof jobs.matchIn>): Promise<jobs.Match | undefined> {
  return args[0].length <= maxInlineLength ? jobs.matchIn(...args) : runInWorker(jobsUrl, 'matchIn', args);
}
