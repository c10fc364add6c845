import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { threadId } from 'node:worker_threads';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { JsonError } from '../../../json/error.ts';
import { ApiError } from '../../../server/model/errors.ts';
import { runInWorker, WorkerMemoryError, WorkerTimeoutError } from '../../../server/workers/pool.ts';

const jobs = new URL('./jobs.ts', import.meta.url);

test('a job runs on another thread', async () => {
  const result = await runInWorker(jobs, 'add', [1, 2]);
  expect(result.sum).toBe(3);
  expect(result.threadId).not.toBe(threadId);
});

test('a job that fails rejects with its error', async () => {
  await expect(runInWorker(jobs, 'fail', ['Too far.'])).rejects.toThrow('Too far.');
  await expect(runInWorker(jobs, 'absent', [])).rejects.toThrow('exports no function absent');
  await expect(runInWorker(jobs, 'quit', [])).rejects.toThrow('exited');
});

test('an error in JSON keeps its class, kind and place', async () => {
  const error = await runInWorker(jobs, 'refuse', []).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(JsonError);
  expect(error).toMatchObject({ kind: 'syntax', line: 2, column: 3, message: 'Line 2, column 3: Made up.' });
});

test('an error of the API keeps its class, code and details', async () => {
  const error = await runInWorker(jobs, 'forbid', []).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ApiError);
  expect(error).toMatchObject({ code: 'forbidden', message: 'Made up.', details: { retryAfter: 3 } });
});

test('a large job that leaves a full heap gives its result, and its thread takes no other job', async () => {
  const bytes = await runInWorker(jobs, 'litter', [], { size: 1_000_000 });
  const next = await Promise.all([1, 2].map(() => runInWorker(jobs, 'add', [1, 2])));
  expect([...bytes]).toEqual([expect.any(Number), 7]);
  expect(next.map((result) => result.threadId)).not.toContain(bytes[0]);
});

test.each(['hoard', 'outgrowStrings'])(
  'a job that runs out of memory (%s) says so, and the next one runs',
  async (job) => {
    await expect(runInWorker(jobs, job, [])).rejects.toBeInstanceOf(WorkerMemoryError);
    expect(await runInWorker(jobs, 'add', [1, 2])).toMatchObject({ sum: 3 });
  },
);

test('large jobs run one at a time, even after one fails', async () => {
  const large = 'x'.repeat(1_000_000);
  const finished = [];
  await Promise.all([
    runInWorker(jobs, 'spin', [large], { timeout: 300 }).catch(() => finished.push('first large')),
    runInWorker(jobs, 'add', [large, 1]).then(() => finished.push('second large')),
  ]);
  expect(finished).toEqual(['first large', 'second large']);
});

test('endless jobs are stopped, and the wait behind them does not count against the next', async () => {
  const endless = [1, 2].map(() => runInWorker(jobs, 'spin', [], { timeout: 1200 }).catch((error) => error));
  expect(await runInWorker(jobs, 'add', [2, 2], { timeout: 1000 })).toMatchObject({ sum: 4 });
  expect(await Promise.all(endless)).toEqual([
    expect.any(WorkerTimeoutError),
    expect.any(WorkerTimeoutError),
  ]);
});

test.each([
  ['run out of time', () => runInWorker(jobs, 'spin', [], { timeout: 100 })],
  ['end their threads', () => runInWorker(jobs, 'quit', [])],
])('a job is not forgotten when all the jobs before it %s', async (_how, doomed) => {
  const before = Promise.allSettled([1, 2, 3, 4].map(doomed));
  expect(await runInWorker(jobs, 'add', [2, 3])).toMatchObject({ sum: 5 });
  expect((await before).map(({ status }) => status)).toEqual(Array(4).fill('rejected'));
});

/** A folder with the pool and the jobs as plain JavaScript. */
async function compiled(sources) {
  const folder = await mkdtemp(join(tmpdir(), 'recension-workers-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await symlink(resolve('node_modules'), join(folder, 'node_modules'));
  await writeFile(join(folder, 'package.json'), '{"type":"module"}');
  const compilerOptions = { target: 'es2023', module: 'esnext', rewriteRelativeImportExtensions: true };
  for (const source of sources) {
    const path = join(folder, source.replace(/\.ts$/, '.js'));
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, ts.transpile(await readFile(source, 'utf8'), compilerOptions));
  }
  const main = `import { runInWorker } from './server/workers/pool.js';
    const jobs = new URL('./test/server/workers/jobs.ts', import.meta.url);
    const job = runInWorker(jobs, 'add', [1, 2], { timeout: 600000 });
    console.log(await job.then(({ sum }) => sum, ({ code }) => code));`;
  await writeFile(join(folder, 'main.js'), main);
  // Shorter than the time for which an idle thread is kept.
  return (await promisify(execFile)(process.execPath, [join(folder, 'main.js')], { timeout: 9000 })).stdout;
}

const sources = [
  'server/workers/pool.ts',
  'server/workers/outcome.ts',
  'server/workers/thread-entry.ts',
  'server/workers/heap-growth.ts',
  'server/model/errors.ts',
  'test/server/workers/jobs.ts',
  'json/error.ts',
  'language/phrase.ts',
];

test('compiled, it needs no loader, and lets the process end after its last job', async () => {
  expect(await compiled([...sources, 'server/workers/thread.ts'])).toBe('3\n');
});

test('a thread that cannot start fails the job instead of leaving it waiting', async () => {
  expect(await compiled(sources)).toMatch(/MODULE_NOT_FOUND/);
});
