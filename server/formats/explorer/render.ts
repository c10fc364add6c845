import { runBySize } from '../../workers/offload.ts';
import { encodeParts } from './jobs.ts';
import type { Markup } from './markup.ts';

const jobsUrl = new URL('./jobs.ts', import.meta.url);

/** The markup as UTF-8. Its deferred parts are written now, on a worker if together they are large. */
export function htmlOf({ parts }: Markup): Uint8Array | Promise<Uint8Array> {
  const size = parts.reduce((sum, part) => sum + (typeof part === 'string' ? 0 : part.text.length), 0);
  return runBySize(size, jobsUrl, encodeParts, parts);
}
