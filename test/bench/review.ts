// How long review holds up other requests, and how agreement grows. Usage: npx tsx test/bench/review.ts [DOCUMENTS]
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Client } from '../../client/core/index.ts';
import { lineId } from '../../server/model/documents/lines.ts';
import { newId } from '../../server/model/ids.ts';
import { serve } from '../../server/serve.ts';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');
const total = Number(process.argv[2] ?? 100_000);
const folder = await mkdtemp(join(tmpdir(), 'recension-bench-'));
const password = 'made-up password';
const server = await serve({ port: 0, store: join(folder, 'bench.sqlite'), adminPassword: password });
const { journal, store } = server.workspace;
const { token } = (await new Client(server.url).follow('sign-in').submit({ name: 'admin', password })).data;
const api = new Client(server.url, { token, timeout: 0 });
const many = (length, make) => Promise.all(Array.from({ length }, (_, index) => make(index)));

/** The reply is drained and not parsed, so that the pauses are the server's. */
async function measure(what, chain) {
  await journal.catchUp();
  const delays = monitorEventLoopDelay({ resolution: 1 });
  const start = performance.now();
  delays.enable();
  await (await chain.stream()).body.pipeTo(new WritableStream());
  delays.disable();
  const [took, pause] = [performance.now() - start, delays.max / 1e6];
  console.log(
    `${what}: ${took.toFixed(0)} ms, longest pause ${pause.toFixed(0)} ms (${(pause / took).toFixed(3)} of it)`,
  );
}

/** A document with a final from each editor. */
async function finish(name, initial, ...finals) {
  const schema = await api.follow('schemas').submit({ name, content: {} });
  const document = await schema.follow('documents').submit({ name, content: initial });
  const line = (role) => document.follow('lines').find(role);
  const saved = await many(2, (at) => line(`editor_${at + 1}`).submit({ content: finals[at], final: true }));
  return { schema, document, saved, decider: await line('reviewer') };
}

const items = await many(100_000, (id) => ({ id, title: `Made-up item number ${id}` }));
const large = await finish('large', items, items.with(7, { id: 7 }), items.toSpliced(500, 1));
await measure('Diff of 5 MB', large.saved[0].follow('diff'));
await measure('Blame of 5 MB', large.saved[0].follow('blame'));
await measure('Merge of 5 MB', large.decider.follow('merge'));

// The other documents are copies, written straight to the store.
const labelled = await finish('labelled', {}, {}, {});
const model = await store.documents.get(labelled.document.data.id);
const finals = await many(2, (at) => store.revisions.get(labelled.saved[at].data.id));
const settled = { pending: null, changes: [], requestKey: null };
async function addCopy(index) {
  const document = newId();
  await store.documents.insert({ ...model, ...settled, id: document, name: document });
  await many(2, (at) => {
    const row = { ...finals[at], ...settled, id: newId(), document, line: lineId(document, finals[at].role) };
    return store.revisions.insert(row, JSON.stringify({ label: index % (3 + at), text: `Made-up ${index}` }));
  });
}
let count = 0;
for (const size of [total / 10, total]) {
  for (; count < size; count += 500) await many(500, (index) => addCopy(count + index));
  await measure(`Agreement over ${count} documents`, labelled.schema.follow('agreement'));
  let peak = 0;
  const sampling = setInterval(() => {
    collectGarbage();
    peak = Math.max(peak, process.memoryUsage().heapUsed);
  }, count / 5);
  await labelled.schema.follow('agreement');
  clearInterval(sampling);
  console.log(`  live heap meanwhile, with the content cache: at most ${(peak / 1e6).toFixed(0)} MB`);
}

await server.close();
await rm(folder, { recursive: true });
