import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { Client } from '../../client/core/index.ts';
import { StoreError } from '../../server/store/store.ts';
import { freshLocation, storeKinds } from '../support/stores.ts';
import { addDocument, namesIn, problemOf, startWorld } from '../support/world.ts';
import { startRelay } from './relay.ts';

describe.each(storeKinds)('a reply that is lost after the commit on %s', (kind) => {
  let relay, schema;
  beforeAll(async () => {
    const world = await startWorld({ kind });
    await world.addSchema('schema');
    relay = await startRelay(Number(new URL(world.url).port));
    const api = new Client(`http://127.0.0.1:${relay.port}/`, { token: world.admin.token, retryDelay: 1 });
    schema = await api.follow('schemas').find('schema');
  });
  afterAll(() => relay.close());

  async function losingReply(write) {
    const before = relay.lostReplies;
    relay.loseReplyTo(/^(POST|PUT|PATCH) /);
    const reply = await write();
    expect(relay.lostReplies).toBe(before + 1);
    return reply;
  }

  it('makes no second document or revision when the client tries again', async () => {
    const document = await losingReply(() => addDocument(schema, 'foo', []));
    const line = document.follow('lines').find('editor_1');
    await losingReply(() => line.submit({ content: [1] }));
    await losingReply(async () => (await line.follow('content')).put([2]));
    await losingReply(async () =>
      (await line.follow('content')).patch([{ op: 'add', path: '/-', value: 3 }]),
    );
    await losingReply(() => line.submit({ content: [2, 3, 4], final: true }));
    const reopened = await losingReply(() => line.submit({}, { form: 'reopen' }));

    expect(reopened.data).toMatchObject({ number: 5, content: [2, 3, 4] });
    expect((await line.follow('revisions').find('rev_3')).data.content).toEqual([2, 3]);
    expect((await line).data.number).toBe(5);
    expect(await namesIn(schema.follow('documents'))).toEqual(['foo']);
  });
});

describe.runIf(storeKinds.includes('mongo'))('a server whose network to MongoDB fails', () => {
  let relay, world, schema;
  beforeAll(async () => {
    const uri = new URL(await freshLocation('mongo'));
    relay = await startRelay(Number(uri.port));
    uri.port = String(relay.port);
    const report = (error) => expect(error).toBeInstanceOf(StoreError);
    world = await startWorld({ store: `${uri.href}?directConnection=true`, report });
    schema = await world.addSchema('schema');
  });
  afterEach(() => relay.set('open'));
  afterAll(async () => {
    await world.close();
    await relay.close();
  });
  const newLine = (name) =>
    addDocument(schema, name, 0).then((one) => one.follow('lines').find('editor_1').get());

  it.each(['broken', 'silent'])(
    'answers 503 while it is %s, and recovers without a restart',
    async (mode) => {
      const line = await newLine(mode);
      relay.set(mode);
      // The driver's own limit, were ours not in force, is thirty seconds.
      const soon = { timeout: 15_000 };
      const calls = [line.submit({ content: 1 }, soon), world.admin.open(line.url).get(soon)];
      for (const problem of await Promise.all(calls.map(problemOf))) {
        expect([problem.status, problem.headers.get('retry-after')]).toEqual([503, '1']);
      }
      relay.set('open');
      expect((await line.submit({ content: 2 }, { retries: 10 })).data).toMatchObject({
        number: 1,
        content: 2,
      });
    },
  );

  it('reads again when a reply from MongoDB is lost, so that the request does not fail', async () => {
    const line = await newLine('reread');
    // The outbox reads heads with the same command.
    await world.server.workspace.outbox.flush();
    const before = relay.lostReplies;
    relay.loseReplyTo(/aggregate.*\$group/s);
    expect((await world.admin.open(line.url).get({ retries: 0 })).data.number).toBe(0);
    expect(relay.lostReplies).toBe(before + 1);
  });

  it("saves once when MongoDB's confirmation is lost and the client tries again", async () => {
    const line = await newLine('unconfirmed');
    const headers = { 'Idempotency-Key': '"one key"' };
    relay.loseReplyTo(/insert.{5}revisions/s);
    expect((await problemOf(line.submit({ content: 1 }, { headers }))).status).toBe(503);
    expect((await line.submit({ content: 1 }, { headers, retries: 10 })).data.number).toBe(1);
    expect(await namesIn(line.follow('revisions'))).toEqual(['initial', 'rev_1']);
  });
});
