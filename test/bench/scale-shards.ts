// Usage: npx tsx test/bench/scale-shards.ts [shards]
// Counts the shards that each common request reaches, by the profilers of a real cluster's shards.
import { Client } from '../../client/core/index.ts';
import { Outbox } from '../../server/model/log/outbox.ts';
import { serve } from '../../server/serve.ts';
import { shardStore } from '../../server/store/mongo/shard.ts';
import { Cluster } from '../faults/cluster.ts';

const shards = Number(process.argv[2] ?? 6);
const [database, password, samples] = ['reach', 'made-up password', 4];

// The relay would add its own queries to those of a request, so it runs only when it is called.
Outbox.prototype.wake = () => undefined;

const cluster = await Cluster.start(shards);
try {
  const store = cluster.uriOf(database);
  await shardStore(store);
  const start = () => serve({ port: 0, store, adminPassword: password, passwordCost: 4 });
  const [server, coldServer] = [await start(), await start()];
  const { token } = (await new Client(server.url).follow('sign-in').submit({ name: 'admin', password })).data;
  const api = new Client(server.url, { token });
  const coldApi = new Client(coldServer.url, { token });

  const root = await api.root();
  const schema = await root.follow('schemas').submit({ name: 'made up', content: {} });
  const list = await schema.follow('documents');
  const relay = () => server.workspace.outbox.flush();
  const reached = new Map<string, number[]>();

  async function measure<Result>(name: string, request: () => PromiseLike<Result>): Promise<Result> {
    let result;
    const steps = await cluster.profile(database, async () => (result = await request()));
    reached.set(name, [...(reached.get(name) ?? []), steps.filter(({ length }) => length > 0).length]);
    return result;
  }

  for (let sample = 0; sample < samples; sample++) {
    const name = `document ${sample}`;
    const document = await measure('create a document', () => list.submit({ name, content: { word: name } }));
    const line = await document.follow('lines').find('editor_1');
    const saved = await measure('save', () => line.submit({ content: { word: 'saved' } }));
    const next = await api.with({ idempotency: false }).open(line.url).get();
    await measure('save without an Idempotency-Key', () => next.submit({ content: { word: 'saved again' } }));
    await measure('relay a save, in the background', relay);
    await measure('read a line', () => line.refresh());
    await measure('read a document', () => document.refresh());
    await measure('read it again', () => document.refresh());
    await measure('read a document on another process', () =>
      coldApi.open(document.url.replace(server.url, coldServer.url)).get(),
    );
    await measure('read a revision', () => api.open(saved.url).get());
    await measure("list a line's revisions", () => line.follow('revisions').get());
    await measure("list a schema's documents", () => list.refresh());
    await measure('list documents by status', () =>
      root.follow('documents', { query: { status: 'final' } }).get(),
    );
    await measure('search', () => root.follow('search', { variables: { q: 'saved' } }).get());
    await measure('list events', () => root.follow('events').get());
    await measure('read a schema', () => schema.refresh());
    await measure('list users', () => root.follow('users').get());
    await measure('rename a document', () => api.open(document.url).put({ name: `renamed ${sample}` }));
    await relay();
  }

  console.log(`Shards reached, of ${shards}, in ${samples} samples`);
  for (const [name, counts] of reached) console.log(name.padEnd(40), counts.join(' '));
  await Promise.all([server.close(), coldServer.close()]);
} finally {
  await cluster.stop();
}
