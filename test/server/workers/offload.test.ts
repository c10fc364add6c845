import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { threadId } from 'node:worker_threads';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { offload, OffloadTimeout } from '../../../server/workers/offload.ts';

const jobs = new URL('./jobs.ts', import.meta.url);

test('a job runs on another thread', async () => {
  const result = await offload(jobs, 'add', [1, 2]);
  expect(result.sum).toBe(3);
  expect(result.threadId).not.toBe(threadId);
});

test('a job that fails rejects with its error', async () => {
  await expect(offload(jobs, 'fail', ['Too far.'])).rejects.toThrow('Too far.');
  await expect(offload(jobs, 'absent', [])).rejects.toThrow('exports no function absent');
  await expect(offload(jobs, 'quit', [])).rejects.toThrow('exited');
});

test('large jobs take turns, even after one fails', async () => {
  const large = 'x'.repeat(1_000_000);
  const finished = [];
  await Promise.all([
    offload(jobs, 'spin', [large], { timeout: 300 }).catch(() => finished.push('first large')),
    offload(jobs, 'add', [large, 1]).then(() => finished.push('second large')),
  ]);
  expect(finished).toEqual(['first large', 'second large']);
});

test('endless jobs are stopped, and the wait behind them does not count against the next', async () => {
  const endless = [1, 2].map(() => offload(jobs, 'spin', [], { timeout: 1200 }).catch((error) => error));
  expect(await offload(jobs, 'add', [2, 2], { timeout: 1000 })).toMatchObject({ sum: 4 });
  expect(await Promise.all(endless)).toEqual([expect.any(OffloadTimeout), expect.any(OffloadTimeout)]);
});

test.each([
  ['run out of time', () => offload(jobs, 'spin', [], { timeout: 100 })],
  ['end their threads', () => offload(jobs, 'quit', [])],
])('a job is not forgotten when all the jobs before it %s', async (_how, doomed) => {
  const before = Promise.allSettled([1, 2, 3, 4].map(doomed));
  expect(await offload(jobs, 'add', [2, 3])).toMatchObject({ sum: 5 });
  expect((await before).map(({ status }) => status)).toEqual(Array(4).fill('rejected'));
});

/** A folder with the pool and the jobs as plain JavaScript. */
async function compiled(sources) {
  const folder = await mkdtemp(join(tmpdir(), 'recension-workers-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await symlink(resolve('node_modules'), join(folder, 'node_modules'));
  await writeFile(join(folder, 'package.json'), '{"type":"module"}');
  const compilerOptions = { target: 'es2023', module: 'esnext', rewriteRelativeImportExtensions: true };
  for (const [name, source] of Object.entries(sources)) {
    await writeFile(join(folder, name), ts.transpile(await readFile(source, 'utf8'), compilerOptions));
  }
  const main = `import { offload } from './offload.js';
    const job = offload(new URL('./jobs.ts', import.meta.url), 'add', [1, 2], { timeout: 600000 });
    console.log(await job.then(({ sum }) => sum, ({ code }) => code));`;
  await writeFile(join(folder, 'main.js'), main);
  // Shorter than the time for which an idle thread is kept.
  return (await promisify(execFile)(process.execPath, [join(folder, 'main.js')], { timeout: 9000 })).stdout;
}

const sources = { 'offload.js': 'server/workers/offload.ts', 'jobs.js': jobs };

test('compiled, it needs no loader, and lets the process end after its last job', async () => {
  expect(await compiled({ ...sources, 'thread.js': 'server/workers/thread.ts' })).toBe('3\n');
});

test('a thread that cannot start fails the job instead of leaving it waiting', async () => {
  expect(await compiled(sources)).toMatch(/MODULE_NOT_FOUND/);
});
