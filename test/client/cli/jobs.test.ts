import { afterAll, expect, it, vi } from 'vitest';
import { namesIn, startWorld } from '../../support/world.ts';
import { hal, serve } from '../core/serve.ts';
import { removeShells, shell, shellOf } from './shell.ts';

afterAll(removeShells);

/** Watches for new handlers of SIGINT. `press` calls them, since a real signal would reach the test runner too. */
function watchCtrlC() {
  const before = process.listeners('SIGINT');
  const added = () => process.listeners('SIGINT').filter((listener) => !before.includes(listener));
  return { added, press: () => added().forEach((listener) => listener()) };
}

/** A stand-in API holds the job still, since a real `accept` would end before a test could interrupt it. */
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
  const [seen, ctrlC] = [{}, watchCtrlC()];
  const running = accept({ terminal: true, seen });
  await vi.waitUntil(() => seen.err.includes('25 of 100 done'), 10_000);
  ctrlC.press();
  expect(await running).toMatchObject({
    code: 1,
    out: 'Accepted 25 documents, with 0 left for review.\n',
    err: expect.stringContaining('The job was cancelled.'),
  });
  expect(ctrlC.added()).toEqual([]);
});

it("cancels an import's job on Ctrl-C, counts what it had made, and sends no further file", async () => {
  const world = await startWorld();
  const schema = await world.addSchema('long');
  const [cli, ctrlC] = [shellOf(world.admin), watchCtrlC()];
  cli.write('long.jsonl', Array.from({ length: 50_000 }, (_, index) => `{"name":"n${index}"}\n`).join(''));
  cli.write('next.json', '{}');
  const running = cli('import long long.jsonl next.json --json');
  await vi.waitUntil(() => ctrlC.added().length > 0, { timeout: 30_000, interval: 5 });
  ctrlC.press();

  const { code, out, err } = await running;
  expect([code, err]).toEqual([1, expect.stringContaining('The import was cancelled.')]);
  expect((await world.admin.follow('jobs')).embedded('item')).toMatchObject([
    { data: { status: 'cancelled' } },
  ]);
  const names = await namesIn(schema.follow('documents'));
  expect(JSON.parse(out)).toMatchObject({ created: names.length, failed: 0 });
  expect(names).not.toContain('next');
});

it('takes a job that lost its server for a server that is out of reach', async () => {
  const accept = await acceptWith({ status: 'interrupted', done: 0 });
  expect(await accept()).toMatchObject({ code: 7, err: expect.stringContaining('Run the command again') });
});

it('says why a job failed', async () => {
  const accept = await acceptWith({ status: 'failed', done: 0, problem: { detail: 'The disk is full.' } });
  expect(await accept()).toMatchObject({
    code: 1,
    out: '',
    err: expect.stringContaining('The disk is full.'),
  });
});
