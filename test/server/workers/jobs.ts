import { threadId } from 'node:worker_threads';
import { JsonError } from '../../../json/error.ts';

export const add = async (a: number, b: number) => ({ sum: a + b, threadId });

export function fail(message: string) {
  throw new RangeError(message);
}

export function refuse() {
  throw new JsonError('syntax', { template: 'Made up.', values: [] }, { line: 2, column: 3 });
}

export function hoard() {
  for (const kept = []; ;) kept.push(new Array(200_000).fill(0.5));
}

export const outgrowStrings = () => 'x'.repeat(2 ** 28) + 'x'.repeat(2 ** 28);

export function spin() {
  for (;;);
}

export const quit = () => process.exit(1);
