import { type MessagePort, receiveMessageOnPort, type Worker } from 'node:worker_threads';
import pLimit from 'p-limit';
import type { Piscina } from 'piscina';
import { withLessHeapGrowth } from './heap-growth.ts';
import { type Outcome, resultOf } from './outcome.ts';
import { threadExecArgv, withOwnExtension } from './thread-entry.ts';
import type { Job, Report } from './thread.ts';

/** A job ran past its time limit, and its thread was ended. */
export class WorkerTimeoutError extends Error {
  override name = 'WorkerTimeoutError';
}

/** A job needed more memory than a thread may have, and its thread was ended. */
export class WorkerMemoryError extends Error {
  override name = 'WorkerMemoryError';
}

const threadCount = 2;
// Jobs queue here and not in Piscina, which drops its queue when its last thread is terminated.
const onFreeThread = pLimit(threadCount);
// Large jobs run one at a time, which bounds memory and leaves a thread for the small ones.
const oneLargeJobAtATime = pLimit(1);

let pool: Promise<Piscina> | undefined;
let jobCount = 0;
const running = new Map<
  number,
  { hear(report: Report, thread?: Worker): void; failIfWaiting(error: Error): void }
>();

/**
 * Calls a module's export on another thread, so that slow work holds up no request.
 *
 * Arguments, results and errors are copied by structured clone, which drops classes: pass JSON as text.
 * Only a `JsonError` and an `ApiError` keep their classes, since they are the user's to read.
 * `timeout` is in milliseconds and runs from when the export is called, so waiting for a thread does not count.
 * `size` is the job's input in characters, by default that of the arguments that are strings.
 *
 * @example
 * const jobs = new URL('./jobs.ts', import.meta.url);
 * const patch = await runInWorker<string>(jobs, 'diffTexts', [before, after], { timeout: 5000 });
 */
export function runInWorker<Result>(
  moduleUrl: URL,
  exportName: string,
  args: readonly unknown[],
  { timeout, size = lengthOfStrings(args) }: { timeout?: number; size?: number } = {},
): Promise<Result> {
  const isLarge = size >= 1_000_000;
  const job: Job = { id: jobCount++, module: withOwnExtension(moduleUrl).href, exportName, args, isLarge };
  const start = () => onFreeThread(() => run<Result>(job, timeout));
  return isLarge ? oneLargeJobAtATime(() => withLessHeapGrowth(start)) : start();
}

const lengthOfStrings = (args: readonly unknown[]) =>
  args.reduce<number>((sum, arg) => sum + (typeof arg === 'string' ? arg.length : 0), 0);

/** The thread's heap is full, or a result is longer than any string may be. */
const isOutOfMemory = (error: unknown) =>
  error instanceof Error &&
  (('code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY') ||
    error.message === 'Invalid string length');

async function run<Result>(job: Job, timeout: number | undefined): Promise<Result> {
  const stop = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const onTimeout = () => stop.abort(new WorkerTimeoutError(`${job.exportName} ran out of time.`));
  let latest: Report | undefined;
  let threadEnded: Promise<unknown> | undefined;
  running.set(job.id, {
    hear(report, thread) {
      latest = report;
      if (report.lastOutcome) {
        stop.abort();
        threadEnded = thread?.terminate();
      } else if (timeout !== undefined) timer = setTimeout(onTimeout, timeout);
    },
    failIfWaiting(error) {
      if (!latest) stop.abort(error);
    },
  });
  try {
    const threads = await (pool ??= createPool());
    return resultOf((await threads.run(job, { signal: stop.signal })) as Outcome) as Result;
  } catch (error) {
    if (latest?.lastOutcome) {
      // Until then the thread has its memory, and the result's and the next job's would come on top.
      await threadEnded;
      return resultOf(outcomeOn(latest.lastOutcome)) as Result;
    }
    if (isOutOfMemory(error))
      throw new WorkerMemoryError(`${job.exportName} ran out of memory.`, { cause: error });
    throw stop.signal.aborted ? stop.signal.reason : error;
  } finally {
    running.delete(job.id);
    clearTimeout(timer);
  }
}

function outcomeOn(port: MessagePort): Outcome {
  const outcome = receiveMessageOnPort(port)?.message as Outcome;
  port.close();
  return outcome;
}

async function createPool(): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  const threads = new Piscina({
    filename: withOwnExtension(new URL('./thread.ts', import.meta.url)).href,
    execArgv: threadExecArgv,
    minThreads: 0,
    maxThreads: threadCount,
    idleTimeout: 10_000,
    // A thread that blocks between jobs collects no garbage meanwhile.
    atomics: 'disabled',
    resourceLimits: { stackSizeMb: 32, maxYoungGenerationSizeMb: 16, maxOldGenerationSizeMb: 512 },
  });
  threads.on('message', (report: Report) => {
    const thread = threads.threads.find(({ threadId }) => threadId === report.threadId);
    running.get(report.id)?.hear(report, thread);
  });
  // When a thread cannot start, the jobs in the queue would wait for ever.
  threads.on('error', (error: Error) => running.forEach((job) => job.failIfWaiting(error)));
  return threads;
}
