import { beforeAll, expect, it, vi } from 'vitest';
import { addDocument, lineOf, startExample } from '../support/world.ts';
import { agentFor } from './agent.ts';

/** Made up, and 76 bytes long. */
const content = { x: 1, y: true, z: 'The parcel came a day late, and I want my money back.' };

let world;
beforeAll(async () => {
  world = await startExample();
  await world.document.submit({}, { form: 'delete' });
  for (const name of ['a', 'b', 'c']) await addDocument(world.schema, name, content);
});

/** An agent whose `measure` counts the tool calls of a task, the bytes of their replies, and the bytes from the API. */
async function meteredAgent(api) {
  let cost;
  async function meteredFetch(...request) {
    const response = await fetch(...request);
    cost.apiBytes += (await response.clone().arrayBuffer()).byteLength;
    return response;
  }
  const agent = await agentFor(api.with({ fetch: meteredFetch }));
  async function call(name, input) {
    const reply = await agent.call(name, input);
    cost.calls++;
    cost.toolBytes += Buffer.byteLength(reply.text);
    return reply;
  }
  async function measure(task) {
    cost = { calls: 0, toolBytes: 0, apiBytes: 0 };
    const reply = await task();
    return { reply, cost };
  }
  return { call, measure };
}

it('patches and finalises a document in two calls, for a fraction of the bytes of the way by links', async () => {
  const { call, measure } = await meteredAgent(world.editor1);
  const { reply: root, cost: opening } = await measure(() => call('open'));

  const byLinks = await measure(async () => {
    const work = await call('follow', { ref: root.ref, rel: 'work' });
    const line = await call('open', { ref: work.items[0] });
    const bare = await call('follow', { ref: line.ref, rel: 'content' });
    await call('send', { ref: bare.ref, method: 'PATCH', body: '{"x": 2}' });
    const patched = await call('open', { ref: line.ref });
    return call('submit', { ref: patched.ref, values: { final: true } });
  });
  const fromQueue = ({ ref }) =>
    measure(async () => {
      const line = await call('submit', { ref, form: 'claim' });
      return call('submit', { ref: line.ref, form: 'patch', values: { patch: { x: 2 }, final: true } });
    });
  const first = await fromQueue(root);
  const second = await fromQueue(first.reply);
  const { reply: end } = await measure(() => call('submit', { ref: second.reply.ref, form: 'claim' }));

  expect(end.text).toMatch(/^r\d+ 204 /);
  for (const name of ['a', 'b', 'c']) {
    const { data } = await lineOf(world.editor1, 'editor_1', name);
    expect(data).toMatchObject({ final: true, content: { ...content, x: 2 } });
  }
  expect(opening.calls + first.cost.calls).toBe(3);
  expect(second.cost.calls).toBe(2);
  expect(second.cost.toolBytes).toBeLessThan(byLinks.cost.toolBytes / 3);
  expect(second.cost.apiBytes).toBeLessThan(byLinks.cost.apiBytes / 3);
});

it('starts long work as a job, and reads its result', async () => {
  const agent = await agentFor(world.admin);
  const { ref } = await agent.walk('schemas', ':schema_b');
  const job = await agent.call('submit', { ref, form: 'accept', async: true });
  expect(job.text).toMatch(/^r\d+ 202 .*open this ref again/s);
  await vi.waitFor(
    async () =>
      expect((await agent.call('open', { ref: job.ref })).data.result).toMatchObject({
        accepted: 0,
        left: 0,
      }),
    10_000,
  );
});
