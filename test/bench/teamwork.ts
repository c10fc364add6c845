// What the journal, counts and event streams cost. Usage: npx tsx test/bench/teamwork.ts [FILE or mongodb://…]
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import { Client } from '../../client/core/index.ts';
import { newId } from '../../server/model/ids.ts';
import { Journal } from '../../server/model/log/journal.ts';
import { serve } from '../../server/serve.ts';

const folder = await mkdtemp(join(tmpdir(), 'recension-bench-'));
const password = 'made-up password';
const server = await serve({
  port: 0,
  store: process.argv[2] ?? join(folder, 'bench.sqlite'),
  adminPassword: password,
});
const { store } = server.workspace;
// A journal that runs only when it is told to, so that its work can be timed apart from the saves'.
await server.workspace.journal.stop();
const journal = (server.workspace.journal = new Journal(server.workspace));
const wake = journal.wake.bind(journal);
journal.wake = () => undefined;
const { token } = (await new Client(server.url).follow('sign-in').submit({ name: 'admin', password })).data;
const api = new Client(server.url, { token, timeout: 0 });
const schema = await api.follow('schemas').submit({ name: 'made-up', content: {} });
const documents = await schema.follow('documents');
const many = (length, make) => Promise.all(Array.from({ length }, (_, index) => make(index)));
const content = (count, seed) =>
  Array.from({ length: count }, (_, id) => ({ id, title: `Item ${id % 9000} take${seed}` }));

/** Milliseconds of this process's CPU, and of the clock. */
async function cost(work) {
  const [before, start] = [process.cpuUsage(), performance.now()];
  await work();
  const { user, system } = process.cpuUsage(before);
  return { cpu: (user + system) / 1000, clock: performance.now() - start };
}
const show = (what, figure, unit) => console.log(`${what}: ${figure.toFixed(2)} ${unit}`);

// Each batch has 200 saves in as many lines, which is the journal's worst case.
const lines = await many(200, async (index) =>
  (await documents.submit({ name: `note ${index}`, content: {} }))
    .follow('lines')
    .find('editor_1')
    .follow('content'),
);
let [saving, copying] = [0, 0];
for (let round = 0; round < 10; round++) {
  await journal.catchUp();
  const put = async (index) => (lines[index] = await lines[index].put(content(20, round)));
  saving += (await cost(() => many(200, put))).cpu;
  copying += (await cost(() => journal.catchUp())).cpu;
}
show('A save, its client included', saving / 2000, 'ms of CPU');
show('Journal, for each save', copying / 2000, 'ms of CPU');

await documents.submit({ name: 'large', content: content(200_000, 0) });
const delays = monitorEventLoopDelay({ resolution: 1 });
delays.enable();
await setTimeout(10);
show('Indexing 200,000 items', (await cost(() => journal.catchUp())).clock, 'ms');
show('  longest pause of other requests', delays.max / 1e6, 'ms');
delays.disable();
journal.wake = wake;

for (let batch = 0; batch < 100; batch++) {
  const row = () => ({ id: newId(), edition: 0, name: newId(), schema: schema.data.id, status: 'final' });
  await store.progress.put(await many(1000, row));
}
await documents.submit({ name: 'one more', content: {} });
await journal.catchUp();
show('A schema with 100,000 documents, counted', (await cost(() => schema.refresh())).clock, 'ms');
show('  again, with nothing written since', (await cost(() => schema.refresh())).clock, 'ms');

const quiet = await cost(() => setTimeout(3000));
const { href } = (await api.root()).link('events');
const headers = { Accept: 'text/event-stream', Authorization: `Bearer ${token}` };
const streams = await many(1000, async () => {
  const [response] = await once(get(href, { headers }), 'response');
  await once(response, 'data');
  return response;
});
await setTimeout(1000);
show('Idle with no stream', quiet.cpu / 30, '% of a core');
show('Idle with 1,000 streams', (await cost(() => setTimeout(3000))).cpu / 30, '% of a core');
const delivering = await cost(async () => {
  for (let round = 0; round < 10; round++) {
    const heard = streams.map((stream) => once(stream, 'data'));
    lines[0] = await lines[0].put({ round });
    await Promise.all(heard);
  }
});
show('One save to 1,000 streams, their readers included', delivering.cpu / 10, 'ms of CPU');

for (const stream of streams) stream.destroy();
await server.close();
await rm(folder, { recursive: true });
