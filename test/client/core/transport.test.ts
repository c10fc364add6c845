import { describe, expect, test } from 'vitest';
import { Client, NetworkError } from '../../../client/core/index.ts';
import { hal, hangUp, inTurn, redirect, serve } from './serve.ts';

const ok = { body: {} };
const quick = { retryDelay: 1 };

describe('credentials', () => {
  test('reach their own origin alone, whatever a link, form or redirect says', async () => {
    const other = await serve({ '/': ok });
    const _templates = { default: { method: 'POST', target: other.url } };
    const home = await serve({
      '/': { body: hal({ away: other.url, moved: '/moved' }, { _templates }) },
      '/moved': redirect(307, other.url),
    });
    const api = new Client(home.url, { token: async () => 'secret', headers: { 'x-key': 'secret' } });
    await api.follow('away');
    await api.root().submit();
    await api.follow('moved', { headers: { cookie: 'secret' } });
    expect(home.last().headers).toMatchObject({ authorization: 'Bearer secret', 'x-key': 'secret' });
    expect(other.seen).toHaveLength(3);
    expect(JSON.stringify(other.seen)).not.toContain('secret');

    for (const rel of ['away', 'moved'])
      await expect(api.with({ confine: true }).follow(rel)).rejects.toThrow('confined');
    expect(other.seen).toHaveLength(3);
  });

  test('Basic is UTF-8, and replaces an earlier token', async () => {
    const server = await serve({ '/': ok });
    await new Client(server.url, { token: 'old' }).with({ basic: { name: 'zoë', password: '茶:1' } }).root();
    expect(server.last().headers.authorization).toBe(`Basic ${Buffer.from('zoë:茶:1').toString('base64')}`);
  });

  test('only HTTP is spoken', async () => {
    const { url } = await serve({ '/': { body: hal({ odd: 'data:,1' }) } });
    await expect(new Client(url).follow('odd')).rejects.toThrow('not an HTTP URL');
    expect(() => new Client('localhost:3000')).toThrow('not an HTTP URL');
  });
});

describe('redirects', () => {
  test('a 308 keeps the method, body and credentials, and a 303 becomes a GET', async () => {
    const server = await serve({ '/': redirect(308, '/new'), '/new': redirect(303, '/done'), '/done': ok });
    const done = await new Client(server.url, { token: 't' }).root().put({ a: 1 }, { ifMatch: '"1"' });
    expect(server.seen.slice(1)).toMatchObject([
      { method: 'PUT', body: '{"a":1}', headers: { authorization: 'Bearer t', 'if-match': '"1"' } },
      { method: 'GET', body: '' },
    ]);
    expect(done.url).toBe(`${server.url}/done`);
  });

  test('a loop is an error', async () => {
    const { url } = await serve({ '/': redirect(302, '/') });
    await expect(new Client(url).root()).rejects.toThrow('redirects more than');
  });
});

describe('retries', () => {
  test('a read survives a lost connection and a 503, up to the limit', async () => {
    const server = await serve({ '/': inTurn(hangUp, { status: 503 }, ok), '/down': { status: 503 } });
    const api = new Client(server.url, quick);
    expect((await api.root()).status).toBe(200);
    await expect(api.open('/down')).rejects.toMatchObject({ status: 503 });
    expect(server.seen).toHaveLength(6);
  });

  test('a POST that may have been carried out is not repeated', async () => {
    const server = await serve({
      '/': inTurn(hangUp, { status: 503 }, redirect(303, '/busy')),
      '/busy': { status: 429 },
    });
    const root = new Client(server.url, quick).root();
    await expect(root.post({})).rejects.toBeInstanceOf(NetworkError);
    await expect(root.post({})).rejects.toMatchObject({ status: 503 });
    await expect(root.post({})).rejects.toMatchObject({ status: 429 });
    expect(server.log().filter((line) => line === 'POST /')).toHaveLength(3);
  });

  test.for([
    ['announces', { 'idempotency-key-supported': 'true' }, undefined],
    ['is declared to have', {}, true],
  ])('a POST is repeated under one key where the server %s support', async ([, headers, idempotency]) => {
    const server = await serve({
      'GET /': { headers, body: {} },
      'POST /': inTurn(hangUp, redirect(308, '/new')),
      '/new': ok,
    });
    const root = await new Client(server.url, { ...quick, idempotency }).root();
    await root.post({});
    await root.post({});
    const keys = server.seen.slice(1).map(({ headers }) => headers['idempotency-key']);
    expect(keys).toEqual([keys[0], keys[0], keys[0], keys[3], keys[3]]);
    expect(keys[0]).not.toBe(keys[3]);
  });

  test('Retry-After is waited for, unless it is long', async () => {
    const busy = (value) => ({ status: 429, headers: { 'retry-after': value } });
    const tomorrow = new Date(Date.now() + 864e5).toUTCString();
    const server = await serve({ '/': inTurn(busy('1'), ok, busy(tomorrow)) });
    const root = new Client(server.url, quick).root();
    const start = Date.now();
    await root.post({});
    expect(Date.now() - start).toBeGreaterThan(950);
    await expect(root).rejects.toMatchObject({ status: 429 });
    expect(server.seen).toHaveLength(3);
  });

  test('a reply that stalls halfway times out', async () => {
    const { url } = await serve({ '/': (_, response) => void response.write('{') });
    await expect(new Client(url, { timeout: 50, retries: 0 }).root()).rejects.toMatchObject({
      code: 'ETIMEDOUT',
      message: `GET ${url}/ failed: no answer within 50 ms`,
    });
  });

  test('a signal stops any step of a chain, with its reason', async () => {
    const controller = new AbortController();
    const server = await serve({ '/': () => controller.abort(new Error('Enough')) });
    const chain = new Client(server.url).follow('a').follow('b');
    await expect(chain.get({ signal: controller.signal })).rejects.toThrow(/^Enough$/);
    expect(server.seen).toHaveLength(1);
  });
});

describe('the cache', () => {
  const fresh = { headers: { 'cache-control': 'max-age=60' }, body: { n: 1 } };

  test('revalidates by ETag, and callers cannot spoil it', async () => {
    const server = await serve({ '/': { headers: { etag: 'W/"1"' }, body: { list: [] } } });
    const api = new Client(server.url);
    (await api.root()).data.list.push(1);
    expect(await api.root()).toMatchObject({ status: 200, data: { list: [] } });
    expect(server.last().headers).toMatchObject({ 'if-none-match': 'W/"1"', 'cache-control': 'max-age=0' });
  });

  test('serves a fresh reply until a refresh or any write', async () => {
    const server = await serve({ '/': fresh, '/other': ok });
    const api = new Client(server.url);
    await api.root();
    await (await api.root()).refresh();
    await api.open('/other').post({});
    await api.root();
    expect(server.log()).toEqual(['GET /', 'GET /', 'POST /other', 'GET /']);
  });

  test('keeps users and media types apart, and obeys no-store', async () => {
    const server = await serve({
      '/': fresh,
      '/secret': { headers: { etag: '"1"', 'cache-control': 'no-store' }, body: {} },
    });
    let token = 'ada';
    const api = new Client(server.url, { token: () => token });
    await api.root();
    token = 'bob';
    await api.root();
    await api.root({ accept: 'text/csv' });
    expect(server.seen).toHaveLength(3);
    await api.open('/secret');
    await api.open('/secret');
    expect(server.last().headers).not.toHaveProperty('if-none-match');
  });

  test('forgets the least recently used reply when it is full', async () => {
    const server = await serve({ '/': { ...fresh, body: { text: 'x'.repeat(10_000) } } });
    const api = new Client(server.url, { cacheSize: 25_000 });
    for (const name of 'abacab') await api.open(`/?${name}`);
    expect(server.log()).toEqual(['GET /?a', 'GET /?b', 'GET /?c', 'GET /?b']);
  });
});
