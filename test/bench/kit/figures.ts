export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;
}

export const median = (values: readonly number[]): number => percentile(values, 0.5);

/** To three significant digits, which is more than any of these measurements has. */
export const rounded = (value: number): number => Number(value.toPrecision(3));

/** Says that an aim was missed, and makes the run fail when it ends. */
export function miss(message: string): void {
  console.error(`Missed: ${message}`);
  process.exitCode = 1;
}

export async function millisecondsOf(work: () => PromiseLike<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
