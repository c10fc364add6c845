import { runInWorker } from '../../workers/pool.ts';
import * as jobs from './text-jobs.ts';

const jobsUrl = new URL('./text-jobs.ts', import.meta.url);

/** Content of up to this many characters is a few milliseconds of work, which holds nobody up. */
const nearby = 64_000;

export async function wordsIn(content: string, name: string): Promise<string[]> {
  return content.length <= nearby
    ? jobs.wordsIn(content, name)
    : runInWorker(jobsUrl, 'wordsIn', [content, name]);
}

export async function matchIn(...args: Parameters<typeof jobs.matchIn>): Promise<jobs.Match | undefined> {
  return args[0].length <= nearby ? jobs.matchIn(...args) : runInWorker(jobsUrl, 'matchIn', args);
}
