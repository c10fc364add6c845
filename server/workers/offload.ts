import { runInWorker } from './pool.ts';

/** In characters of JSON. Parsing and writing so many takes a few hundredths of a second. */
const maxInlineLength = 200_000;

/** In milliseconds. It is far more than any content within the limits needs. */
export const jobTimeout = 120_000;

export const isTooLargeForMainThread = (size: number): boolean => size > maxInlineLength;

/**
 * Calls `job` at once if its input is small, and otherwise on a worker. `job` must be an export of the module, under its
 * own name. `size` is the number of characters that it has to work through.
 */
export function runBySize<Args extends unknown[], Result>(
  size: number,
  moduleUrl: URL,
  job: (...args: Args) => Result,
  ...args: Args
): Result | Promise<Result> {
  return isTooLargeForMainThread(size)
    ? runInWorker<Result>(moduleUrl, job.name, args, { size, timeout: jobTimeout })
    : job(...args);
}
