import { threadId } from 'node:worker_threads';
import { JsonError } from '../../../json/error.ts';
import { ApiError } from '../../../server/model/errors.ts';

export const add = async (a: number, b: number) => ({ sum: a + b, threadId });

export function fail(message: string) {
  throw new RangeError(message);
}

export function refuse() {
  throw new JsonError('syntax', { template: 'Made up.', values: [] }, { line: 2, column: 3 });
}

export function forbid() {
  throw new ApiError('forbidden', { template: 'Made up.', values: [] }, { retryAfter: 3 });
}

const littered = [];

export function litter() {
  littered.push(new Array(8_000_000).fill(0.5));
  return Uint8Array.of(threadId, 7);
}

export function hoard() {
  for (const kept = []; ;) kept.push(new Array(200_000).fill(0.5));
}

export const outgrowStrings = () => 'x'.repeat(2 ** 28) + 'x'.repeat(2 ** 28);

export function spin() {
  for (;;);
}

export const quit = () => process.exit(1);
