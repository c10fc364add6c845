// A stand-in API holds the job still, since a real one would end before a test could interrupt it.
import { afterAll, expect, it, vi } from 'vitest';
import { hal, serve } from '../core/serve.ts';
import { removeShells, shell } from './shell.ts';

afterAll(removeShells);

async function acceptWith(job) {
  const form = (target) => ({ method: 'POST', target });
  const reply = (status) => ({
    status,
    body: hal({ self: '/job' }, { ...job, _templates: { cancel: form('/cancel') } }),
  });
  const api = await serve({
    '/': { body: hal({ schemas: '/schemas' }) },
    '/schemas': { body: hal({}, { _embedded: { item: [hal({ self: '/batch' }, { name: 'batch' })] } }) },
    '/batch': { body: hal({ self: '/batch' }, { name: 'batch', _templates: { accept: form('/accept') } }) },
    '/accept': () => reply(202),
    '/job': () => reply(200),
    '/cancel': () => {
      Object.assign(job, { status: 'cancelled', result: { accepted: 25, left: 0 } });
      return reply(200);
    },
  });
  return (options) => shell({ RECENSION_URL: api.url, NO_COLOR: '1' })('accept batch', options);
}

it("shows a job's progress, and on Ctrl-C cancels it and reports what it had done", async () => {
  const accept = await acceptWith({ status: 'running', done: 25, total: 100 });
  const [seen, before] = [{}, process.listeners('SIGINT')];
  const running = accept({ terminal: true, seen });
  await vi.waitUntil(() => seen.err.includes('25 of 100 done'), 10_000);
  const [onInterrupt] = process.listeners('SIGINT').filter((listener) => !before.includes(listener));
  onInterrupt();
  expect(await running).toMatchObject({
    code: 1,
    out: 'Accepted 25 documents, with 0 left for review.\n',
    err: expect.stringContaining('The job was cancelled.'),
  });
  expect(process.listeners('SIGINT')).toEqual(before);
});

it('says why a job failed', async () => {
  const accept = await acceptWith({ status: 'failed', done: 0, problem: { detail: 'The disk is full.' } });
  expect(await accept()).toMatchObject({
    code: 1,
    out: '',
    err: expect.stringContaining('The disk is full.'),
  });
});
