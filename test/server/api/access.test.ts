import { setTimeout as wait } from 'node:timers/promises';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { Client } from '../../../client/core/index.ts';
import { callerOf } from '../../../server/http/proxies.ts';
import { sweepExpiredTokens } from '../../../server/model/people/token-sweep.ts';
import { send } from '../../support/http.ts';
import { storeKinds } from '../../support/stores.ts';
import { openStream } from '../../support/streams.ts';
import {
  addDocument,
  lineOf,
  namesIn,
  password,
  problemOf,
  request,
  startExample,
  startWorld,
} from '../../support/world.ts';

const statusOf = async (call) => (await problemOf(call)).status;

describe.each(storeKinds)('access on %s', (kind) => {
  let world, other;
  beforeAll(async () => {
    world = await startExample({ kind });
    other = await startWorld({ store: world.store });
  });
  async function withToken(api, values) {
    const made = await api
      .follow('me')
      .follow('tokens')
      .submit({ name: 'agent', ...values });
    const { token } = made.data;
    return Object.assign(new Client(world.url, { token, retries: 0 }), { token, made });
  }

  it('is taken away on another server within a second, in open streams too', async () => {
    const { schema, admin } = world;
    const role = [schema, 'editor_1'];
    const revoked = await withToken(world.editor2);
    const users = [revoked, await world.addUser('disabled', role), await world.addUser('unassigned', role)];
    const there = world.document.url.replace(world.url, other.url);
    const statuses = () => Promise.all(users.map(async (user) => (await request(user, there)).status));
    const onOther = ({ token }) => Object.assign(new Client(other.url, { token }), { token });
    const streams = await Promise.all([...users, world.reviewer].map((user) => openStream(onOther(user))));
    expect(await statuses()).toEqual([200, 200, 200]);

    await revoked.made.submit({}, { form: 'delete' });
    await admin.follow('users').find('disabled').submit({ disabled: true });
    await schema
      .follow('assignments')
      .follow('assignment', { variables: { user: 'unassigned', role: 'editor_1' } })
      .submit({}, { form: 'delete' });
    await wait(1000);
    expect(await statuses()).toEqual([401, 401, 404]);
    await addDocument(schema, 'later', { x: 1, y: true });
    await streams[3].first(1);
    await vi.waitUntil(() => streams[0].hasEnded && streams[1].hasEnded, 10_000);
    expect(streams.map(({ events }) => events.length)).toEqual([0, 0, 0, 1]);
  });

  it('lets a read-only token read and sign itself out, and no more', async () => {
    const agent = await withToken(world.editor1, { readOnly: true });
    const line = await lineOf(world.editor1, 'editor_1');
    expect((await agent.open(line.url)).form()).toBeUndefined();
    const json = { content: { x: 1, y: true }, head: (await line.follow('latest-version')).data.id };
    expect((await request(agent, line.form().target, { method: 'POST', json })).status).toBe(403);
    const tokens = await world.editor1.follow('me').follow('tokens');
    expect((await request(agent, tokens.url, { method: 'POST', json: { name: 'wider' } })).status).toBe(404);
    await agent.follow('sign-in').submit({}, { form: 'sign-out' });
    expect(await statusOf(agent.root())).toBe(401);
  });

  it("holds even an administrator's token to its schema", async () => {
    const agent = await withToken(world.admin, { schema: 'schema_b' });
    expect(await namesIn(agent.follow('schemas'))).toEqual(['schema_b']);
    expect(
      (
        await agent
          .follow('schemas')
          .find('schema_b')
          .follow('documents')
          .submit({ name: 'new', content: {} })
      ).status,
    ).toBe(201);
    expect(await statusOf(agent.open(world.document.url))).toBe(404);
    const users = await world.admin.follow('users');
    expect(
      (await request(agent, users.url, { method: 'POST', json: { name: 'boss', password, admin: true } }))
        .status,
    ).toBe(403);
  });

  it('never takes a filter or a name for an operator', async () => {
    const { url } = await world.editor1.follow('documents');
    for (const query of ['schema={"$ne":null}', 'schema=$ne', 'q=.*', 'q=%25', "q=' OR 1=1 --"]) {
      expect((await (await request(world.editor1, `${url}?${query}`)).json())._embedded.item, query).toEqual(
        [],
      );
    }
    const signIn = await world.admin.follow('sign-in');
    expect(
      (await request(null, signIn.url, { method: 'POST', json: { name: { $ne: null }, password } })).status,
    ).toBe(422);
  });

  it('sweeps expired tokens and keeps the others', async () => {
    const { store, outbox } = world.server.workspace;
    const [brief, lasting] = [
      await withToken(world.outsider, { lifetime: 60 }),
      await withToken(world.outsider),
    ];
    await outbox.flush();
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 61_000);
    onTestFinished(() => clock.mockRestore());
    await sweepExpiredTokens(store);
    const isKept = async ({ made }) => (await store.tokens.get(made.data.id)) !== undefined;
    expect([await isKept(brief), await isKept(lasting)]).toEqual([false, true]);
  });

  it('keeps the last administrator, even when two remove each other at once', async () => {
    const me = await world.admin.follow('me');
    for (const edit of [{ admin: false }, { disabled: true }])
      expect(await statusOf(me.submit(edit))).toBe(409);
    expect(await statusOf(me.submit({}, { form: 'delete' }))).toBe(409);

    const second = await world.addUser('second');
    const them = await world.admin.follow('users').find('second').submit({ admin: true });
    const demote = (api, url) => request(api, url, { method: 'PUT', json: { admin: false } });
    await Promise.all([demote(world.admin, them.url), demote(second, me.url.replace(world.url, other.url))]);
    expect(await world.server.workspace.store.users.count({ admin: true })).toBeGreaterThan(0);
  });
});

describe('failed sign-ins', () => {
  let world, signInUrl;
  beforeAll(async () => {
    world = await startWorld({ trustProxy: ['loopback'], passwordCost: 8 });
    await (await world.admin.follow('settings')).patch({ maxSignInFailures: 2 });
    signInUrl = (await world.admin.follow('sign-in')).url;
  });
  // The addresses are from the range for documentation, and appear only in a header.
  const from = (host) => ({ 'X-Forwarded-For': `192.0.2.${host}` });
  const byForm = (host, name, password) =>
    send(null, signInUrl, {
      method: 'POST',
      headers: { ...from(host), 'Content-Type': 'application/json' },
      body: JSON.stringify({ name, password }),
    });
  const byBasic = (host, name, password) =>
    send(null, world.url, { auth: `${name}:${password}`, headers: from(host) });

  it('are throttled alike for a name that exists and one that does not, by form and by Basic', async () => {
    const guess = async (host, name) => {
      const replies = [];
      for (const attempt of [byForm, byBasic, byForm, byBasic])
        replies.push(await attempt(host, name, 'guess'));
      return replies.map(({ status, headers, text }) => [status, headers['retry-after'], text]);
    };
    const known = await guess(1, 'admin');
    expect(known.map(([status, retry]) => [status, retry])).toEqual([
      [401, undefined],
      [401, undefined],
      [429, '1'],
      [429, '1'],
    ]);
    expect(await guess(2, 'nobody')).toEqual(known);
  });

  it('never lock the real user out, not even at the same address', async () => {
    expect([
      (await byForm(3, 'admin', password)).status,
      (await byForm(1, 'admin', password)).status,
    ]).toEqual([201, 201]);
  });

  it('leave most of a burst unchecked once the allowance is spent', async () => {
    for (const secret of ['one', 'two']) await byBasic(4, 'admin', secret);
    const replies = await Promise.all(
      Array.from({ length: 20 }, (_, index) => byBasic(4, 'admin', `guess ${index}`)),
    );
    expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([429]));
    expect(replies.filter(({ text }) => text.includes('from your address')).length).toBeGreaterThan(0);
  });

  it('are counted for one address over many names, and for one name over many addresses', async () => {
    for (let index = 0; index < 20; index++)
      await Promise.all([byBasic(5, `name ${index}`, 'guess'), byBasic(100 + index, 'target', 'guess')]);
    expect((await byBasic(5, 'another', 'guess')).status).toBe(429);
    expect([
      (await byBasic(6, 'target', 'guess')).status,
      (await byBasic(6, 'target', 'again')).status,
    ]).toEqual([401, 429]);
  });

  it('wait for the hash in a bounded queue, which holds up no token and puts another address first', async () => {
    const { queue } = world.server.workspace.passwords;
    const endTurn = await queue.acquire('test');
    const order = [];
    const noted = (name, reply) => reply.then(({ status }) => order.push(`${name} ${status}`));
    const flood = Array.from({ length: 70 }, (_, index) =>
      noted('flood', byBasic(7, 'nobody', `guess ${index}`)),
    );
    await vi.waitUntil(() => order.length === 6, 20_000);
    const real = noted('real', byBasic(8, 'admin', 'a slip'));
    await vi.waitUntil(() => queue.length === 65, 20_000);
    expect((await world.admin.follow('me')).data.name).toBe('admin');
    endTurn();
    await Promise.all([...flood, real]);
    expect(order.slice(0, 6)).toEqual(Array(6).fill('flood 429'));
    expect(order.indexOf('real 401')).toBe(7);
  });

  it('count an IPv6 network as one address', () => {
    const callers = [
      '2001:db8::1',
      '2001:0db8:0:0:a:b:c:d',
      '2001:db8::1:0:0:0:1',
      '::ffff:192.0.2.1',
      '::ffff:192.0.2.2',
    ];
    expect(callers.map((ip) => callerOf({ ip }))).toEqual([
      '2001:db8:0:0',
      '2001:db8:0:0',
      '2001:db8:0:1',
      ...callers.slice(3),
    ]);
  });
});
