// How far V8 lets a heap outgrow its live data before it collects. By default that is up to fourfold, if the machine has
// memory to spare. One flag holds for all threads, so only a program that owns its process may set it.
import { setFlagsFromString } from 'node:v8';

const usualPercent = 75;
/** A large job has a hundred megabytes of live data or more, so its garbage is worth some more collections. */
const largeJobPercent = 10;

let isLimited = false;

const setGrowth = (percent: number) => setFlagsFromString(`--heap-growing-percent=${percent}`);

export function limitHeapGrowth(): void {
  isLimited = true;
  setGrowth(usualPercent);
}

/** Has garbage collected sooner while `job` runs, if `limitHeapGrowth` was called. Such jobs must take turns. */
export async function withLessHeapGrowth<Result>(job: () => Promise<Result>): Promise<Result> {
  if (!isLimited) return job();
  setGrowth(largeJobPercent);
  try {
    return await job();
  } finally {
    setGrowth(usualPercent);
  }
}
