import { Webhook } from 'standardwebhooks';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { backUp } from '../../../server/backup/backup.ts';
import { restore } from '../../../server/backup/restore.ts';
import { verify } from '../../../server/backup/verify.ts';
import { eventTypes } from '../../../server/model/events/types.ts';
import { recordDelivery } from '../../../server/model/webhooks/deliveries.ts';
import { newId } from '../../../server/model/ids.ts';
import { startServer } from '../../support/process.ts';
import { startReceiver } from '../../support/receiver.ts';
import { freshLocation, storeKinds } from '../../support/stores.ts';
import { addDocument, lineOf, problemOf, signIn, startWorld } from '../../support/world.ts';

const webhookHosts = ['127.0.0.1'];
const soon = (check) => vi.waitFor(check, { timeout: 45_000, interval: 20 });
const namesOf = (messages) => messages.map(({ data }) => data.document);
const deliveriesOf = async (webhook) =>
  (await webhook.follow('deliveries', { query: { limit: 200 } })).embedded('item');
const sendTest = async (webhook) => (await webhook.submit({}, { form: 'test' })).data;

async function start(options) {
  const world = await startWorld({ webhookHosts, ...options });
  const schema = await world.addSchema('schema_a');
  const addWebhook = ({ url }, fields) =>
    world.admin.follow('webhooks').submit({ url, events: ['created'], ...fields });
  return { ...world, schema, addWebhook, add: (name) => addDocument(schema, name, {}) };
}

describe.each(storeKinds)('webhooks on %s', (kind) => {
  it('get their events from now on, signed, with links and no content', async () => {
    const { admin, schema, add, addSchema, addWebhook } = await start({ kind, layout: 'nested' });
    await add('earlier');
    const receiver = await startReceiver();
    const webhook = await addWebhook(receiver, { events: eventTypes, schema: 'schema_a' });
    const { secret } = webhook.data;
    expect((await webhook.refresh()).text + (await admin.follow('webhooks')).text).not.toContain(secret);

    await addDocument(await addSchema('schema_b'), 'elsewhere', {});
    const document = await add('foo');
    await document.follow('comments').submit({ text: 'private words' });
    for (const role of ['editor_1', 'editor_2', 'reviewer'])
      await lineOf(admin, role).submit({ content: 'private words', final: true });
    await schema.follow('releases').submit({ name: '1.0' });

    const messages = await receiver.first(8);
    expect(messages.map(({ type }) => type).join(' ')).toBe(
      'created commented finalised finalised ready-for-review finalised published released',
    );
    for (const { body, headers, type } of messages) {
      expect(new Webhook(secret).verify(body, headers)).toMatchObject({
        type,
        data: { schemaId: schema.data.id },
      });
      expect(body).not.toContain('private words');
    }
    expect((await admin.open(messages[6].data._links.about.href)).data.content).toBe('private words');
    await (await document.refresh()).delete();
    expect((await receiver.first(9))[8]).toMatchObject({
      type: 'unpublished',
      data: { documentId: document.data.id },
    });
  });

  it('try a failed event again before the next, from one process at a time', async () => {
    const world = await start({ kind });
    await startWorld({ store: world.store, webhookHosts });
    const receiver = await startReceiver(() => (receiver.messages.length === 2 ? 500 : 200));
    const webhook = await world.addWebhook(receiver);
    for (const name of 'abcde') await world.add(name);
    const messages = await receiver.first(6);
    expect(namesOf(messages).join('')).toBe('abbcde');
    expect(new Set(messages.map(({ id }) => id)).size).toBe(5);
    await soon(async () =>
      expect((await deliveriesOf(webhook)).map(({ data }) => data.status)).toEqual([
        200, 500, 200, 200, 200, 200,
      ]),
    );
  });
});

describe('webhooks', () => {
  it('go on after their process is killed in the middle of an attempt', async () => {
    const world = await start();
    const receiver = await startReceiver(({ data }) => data.document === 'a' && 200);
    const { url: webhookUrl } = await world.addWebhook(receiver);
    await world.close();
    const doomed = await startServer(['--store', world.store, '--webhook-hosts', '127.0.0.0/8']);
    onTestFinished(() => doomed.kill());
    const schema = (await signIn(doomed.url, 'admin')).follow('schemas').find('schema_a');
    for (const name of 'abc') await addDocument(schema, name, {});
    await receiver.first(2);
    await doomed.kill();

    receiver.answer = () => 200;
    await startWorld({ store: world.store, webhookHosts });
    const messages = await receiver.first(4);
    expect(namesOf(messages).join('')).toBe('abbc');
    expect(messages[2].id).toBe(messages[1].id);
    expect(new URL(messages[3].data._links.about.href).origin).toBe(new URL(webhookUrl).origin);
  });

  it('wait for a silent receiver without holding up the others or a shutdown', async () => {
    const world = await start();
    const [silent, healthy] = [await startReceiver(() => undefined), await startReceiver()];
    const stuck = await world.addWebhook(silent);
    await world.addWebhook(healthy);
    for (const name of 'ab') await world.add(name);
    await healthy.first(2);
    const test = problemOf(stuck.submit({}, { form: 'test' }));
    await silent.first(2);
    await world.server.close(60_000);
    expect((await test).status).toBe(503);

    silent.answer = () => 200;
    const next = await startWorld({ store: world.store, webhookHosts });
    expect(namesOf(await silent.first(4))).toEqual(['a', undefined, 'a', 'b']);
    expect(await next.server.workspace.store.deliveries.count({ error: 'timeout' })).toBe(0);
  });

  it('wait as long as Retry-After asks, until a test succeeds or the URL is changed', async () => {
    const { add, addWebhook } = await start();
    const busy = () => [503, { 'Retry-After': '600' }];
    const receiver = await startReceiver(busy);
    const webhook = await addWebhook(receiver);
    const backedOff = () =>
      soon(async () => {
        const { failures, nextAttempt } = (await webhook.refresh()).data;
        expect([failures, Date.parse(nextAttempt) > Date.now() + 500_000]).toEqual([1, true]);
      });
    await add('a');
    await backedOff();
    receiver.answer = () => 200;
    expect(await sendTest(webhook)).toMatchObject({ type: 'test', succeeded: true, status: 200 });
    expect(namesOf(await receiver.first(3))).toEqual(['a', undefined, 'a']);

    receiver.answer = busy;
    await add('b');
    await backedOff();
    const moved = await startReceiver();
    await (await webhook.refresh()).submit({ url: moved.url });
    expect(namesOf(await moved.first(1))).toEqual(['b']);
  });

  it('pause at a 410, resume where they stopped or from now, and end when removed', async () => {
    const { admin, add, addWebhook, server } = await start();
    const receiver = await startReceiver(() => 410);
    const webhook = await addWebhook(receiver);
    await add('a');
    await soon(async () => expect((await webhook.refresh()).data.paused).toBe(true));
    receiver.answer = () => 200;
    await webhook.refresh().then((paused) => paused.submit({}, { form: 'resume' }));
    await receiver.first(2);
    const paused = await webhook.submit({}, { form: 'pause' });
    await add('skipped');
    await paused.submit({ skip: true }, { form: 'resume' });
    await add('b');
    expect(namesOf(await receiver.first(3))).toEqual(['a', 'a', 'b']);

    await (await webhook.refresh()).delete();
    expect((await problemOf(webhook.refresh())).status).toBe(410);
    expect(await server.workspace.store.webhooks.get(webhook.data.id)).toMatchObject({ secret: '' });
    const audit = (await admin.follow('audit', { query: { sort: '-time', limit: 1 } })).embedded('item');
    expect(audit[0].data).toMatchObject({ kind: 'webhook', type: 'withdrawn', subject: receiver.url });
  });

  it('send a delivery again under its id, with nothing of a document that was purged since', async () => {
    const { add, addWebhook, server } = await start({ layout: 'nested' });
    const receiver = await startReceiver();
    const webhook = await addWebhook(receiver);
    const document = await add('confidential');
    await soon(async () => expect(await deliveriesOf(webhook)).toHaveLength(1));
    await document.submit({}, { form: 'purge' });
    const delivery = await (await deliveriesOf(webhook))[0].refresh();
    const again = await delivery.submit({}, { form: 'resend' });
    const [first, second] = receiver.messages;
    expect(again.data).toMatchObject({ message: first.id, succeeded: true });
    expect(second).toMatchObject({ id: first.id, type: 'created', data: { documentId: document.data.id } });
    const { store } = server.workspace;
    const rows = await store.deliveries.find({ limit: 10 });
    expect(second.body + delivery.text + JSON.stringify(rows)).not.toContain('confidential');

    const newer = Array.from({ length: 119 }, () => ({ ...rows[0], id: newId() }));
    await Promise.all(newer.slice(0, -1).map((row) => store.deliveries.insert(row)));
    await recordDelivery(store, newer.at(-1));
    expect(await store.deliveries.find({ limit: 200 })).toEqual(newer.slice(-100));
  });

  it('are paused in a restored store, and then go on from where the backup had them', async () => {
    const world = await start();
    const receiver = await startReceiver(({ data }) =>
      data.document === 'a' ? 200 : [503, { 'Retry-After': '600' }],
    );
    const original = await world.addWebhook(receiver);
    for (const name of 'ab') await world.add(name);
    await soon(async () => expect((await original.refresh()).data.failures).toBe(1));
    await world.close();
    const store = await freshLocation('sqlite');
    await backUp(world.store, `${store}.archive`);
    await restore(`${store}.archive`, store);
    expect(await verify(store)).toEqual([]);

    receiver.answer = () => 200;
    const copy = await startWorld({ store, webhookHosts });
    const webhook = await copy.admin.follow('webhooks').find(original.data.id);
    expect([webhook.data.paused, (await deliveriesOf(webhook)).length]).toEqual([true, 2]);
    await webhook.submit({}, { form: 'resume' });
    const [, before, { body, headers, id }] = await receiver.first(3);
    expect(id).toBe(before.id);
    expect(new Webhook(original.data.secret).verify(body, headers).data._links.about.href).toContain(
      copy.url,
    );

    const { checkpoints } = copy.server.workspace.store;
    await checkpoints.put([{ ...(await checkpoints.get(webhook.data.id)), edition: 1000, position: 999 }]);
    expect(await verify(store)).toEqual([
      expect.stringMatching(/^checkpoints .*999, which is missing from log/),
    ]);
  });

  it('call loopback only if it is listed, judged by the address behind a name', async () => {
    const listed = await start();
    const receiver = await startReceiver();
    const byName = { url: `http://localhost:${receiver.port}/` };
    const ids = [(await listed.addWebhook(receiver)).data.id, (await listed.addWebhook(byName)).data.id];

    const { admin } = await startWorld({ store: listed.store });
    for (const id of ids) {
      const refused = await sendTest(admin.follow('webhooks').find(id));
      expect(refused).toMatchObject({ succeeded: false, error: 'address-not-allowed' });
    }
    const problem = await problemOf(
      admin.follow('webhooks').submit({ url: receiver.url, events: ['created'] }),
    );
    expect([problem.status, problem.message]).toEqual([422, expect.stringContaining('--webhook-hosts')]);
    expect(receiver.connections).toBe(0);
    expect((await sendTest(listed.admin.follow('webhooks').find(ids[1]))).succeeded).toBe(true);
  });

  it('follow no redirect', async () => {
    const { addWebhook } = await start();
    const target = await startReceiver();
    const webhook = await addWebhook(await startReceiver(() => [307, { Location: target.url }]));
    expect(await sendTest(webhook)).toMatchObject({ succeeded: false, status: 307 });
    expect(target.connections).toBe(0);
  });

  it('refuse bad input by its field', async () => {
    const { addWebhook } = await start();
    const receiver = await startReceiver();
    for (const fields of [
      { url: 'no address' },
      { url: receiver.url.replace('http', 'ftp') },
      { url: receiver.url.replace('//', '//user:password@') },
      { events: ['created', 'exploded'] },
      { events: [] },
      { schema: 'absent' },
    ]) {
      const { status, errors } = await problemOf(addWebhook(receiver, fields));
      expect([status, errors[0].field]).toEqual([422, Object.keys(fields)[0]]);
    }
  });
});
