// How far V8 lets a heap outgrow its live data before it collects. By default that is up to fourfold, if the machine has
// memory to spare. One flag holds for all threads, so only a program that owns its process may set it.
import { setImmediate } from 'node:timers/promises';
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const usualPercent = 75;
/** A large job has a hundred megabytes of live data or more, so its garbage is worth some more collections. */
const largeJobPercent = 10;
/** The caches hold less than this in long strings and buffers. More is what large documents have left behind. */
const maxLeftoverBytes = 40_000_000;

let isLimited = false;
let collectGarbage: (() => void) | undefined;

const setGrowth = (percent: number) => setFlagsFromString(`--heap-growing-percent=${percent}`);

export function limitHeapGrowth(): void {
  isLimited = true;
  setGrowth(usualPercent);
}

function bytesInLargeObjects(): number {
  const spaces = getHeapSpaceStatistics().filter(({ space_name: name }) => name.includes('large_object'));
  return spaces.reduce((sum, { space_used_size: used }) => sum + used, process.memoryUsage().arrayBuffers);
}

/** While a job runs, this thread allocates too little for V8 to collect, so its garbage would add to the job's peak. */
async function collectLeftovers(): Promise<void> {
  if (bytesInLargeObjects() <= maxLeftoverBytes) return;
  // The collection takes some 50 ms, which should not add to the turn that prepared the job.
  await setImmediate();
  setFlagsFromString('--expose-gc');
  (collectGarbage ??= runInNewContext('gc') as () => void)();
}

/** Has garbage collected before `job` and sooner during it, if `limitHeapGrowth` was called. Such jobs must take turns. */
export async function withLessHeapGrowth<Result>(job: () => Promise<Result>): Promise<Result> {
  if (!isLimited) return job();
  await collectLeftovers();
  setGrowth(largeJobPercent);
  try {
    return await job();
  } finally {
    setGrowth(usualPercent);
  }
}
