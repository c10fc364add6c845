import { threadId } from 'node:worker_threads';

export const add = async (a: number, b: number) => ({ sum: a + b, threadId });

export function fail(message: string) {
  throw new RangeError(message);
}

export function spin() {
  for (;;);
}

export const quit = () => process.exit(1);
