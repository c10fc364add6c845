import { runBySize } from '../../workers/offload.ts';
import { joinParts } from './jobs.ts';
import type { Markup } from './markup.ts';

const jobsUrl = new URL('./jobs.ts', import.meta.url);

/** The markup as text. Its deferred parts are written now, on a worker if together they are large. */
export function htmlOf({ parts }: Markup): string | Promise<string> {
  const size = parts.reduce((sum, part) => sum + (typeof part === 'string' ? 0 : part.text.length), 0);
  return runBySize(size, jobsUrl, joinParts, parts);
}
