import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as wait } from 'node:timers/promises';
import { brotliCompressSync, constants, deflateSync, gzipSync } from 'node:zlib';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { begin, send } from '../../support/http.ts';
import { startServer } from '../../support/process.ts';
import { freshLocation, storeKinds } from '../../support/stores.ts';
import { openStream } from '../../support/streams.ts';
import { addDocument, lineOf, password, request, signIn, startWorld } from '../../support/world.ts';

const megabyte = 1024 * 1024;
const json = { 'Content-Type': 'application/json' };
const brotli = (bytes) => brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
const codings = Object.entries({ gzip: gzipSync, deflate: deflateSync, br: brotli });

function largeDocument(bytes, levels) {
  const items = Array.from({ length: bytes / 200 }, (_, id) => ({ id, text: String(id).padEnd(182, '.') }));
  return '{"a":'.repeat(levels - 2) + JSON.stringify(items) + '}'.repeat(levels - 2);
}

it.each(storeKinds)(
  'takes, saves and gives back a document of 8 MB and 200 levels on %s',
  async (kind) => {
    const world = await startWorld({ kind });
    const { url } = await (
      await world.addSchema('any', {
        type: 'object',
        properties: { a: { $ref: '#/$defs/a' } },
        $defs: { a: { properties: { a: { $ref: '#/$defs/a' } } } },
      })
    ).follow('documents');
    const large = largeDocument(8 * megabyte, 200);
    expect(large.length).toBeGreaterThan(8 * megabyte);
    expect(
      (
        await send(world.admin, url, {
          method: 'POST',
          headers: json,
          body: `{"name":"foo","content":${large}}`,
        })
      ).status,
    ).toBe(201);
    const { href } = (await lineOf(world.admin, 'editor_1', 'foo', 'any')).link('content');
    const { etag } = (await send(world.admin, href, { method: 'HEAD' })).headers;
    const body = large.replace('"id":7,', '"id":7.0e0,"new":true,');
    expect(
      (await send(world.admin, href, { method: 'PUT', headers: { ...json, 'If-Match': etag }, body })).status,
    ).toBeLessThan(300);
    expect((await send(world.admin, href)).text === body).toBe(true);
  },
  180_000,
);

describe('a process with a heap of 512 MB', () => {
  let server, admin, sender, bystander, documents, validation, watched, slowHeaders;
  const configure = async (values) => (await admin.follow('settings')).put(values);
  const post = (url, body, headers, api = admin) =>
    send(api, url, { method: 'POST', body, headers: { ...json, ...headers } });
  const isServed = async () => expect((await request(bystander, watched)).status).toBe(200);

  beforeAll(async () => {
    const options = { env: { RECENSION_ADMIN_PASSWORD: password }, nodeArgs: ['--max-old-space-size=512'] };
    server = await startServer(['--store', await freshLocation('sqlite')], options);
    admin = await signIn(server.url, 'admin');
    const schema = await admin.follow('schemas').submit({ name: 'any', content: {} });
    const addUser = async (name) => {
      await admin.follow('users').submit({ name, password });
      await schema.follow('assignments').submit({ user: name, role: 'editor_1' });
      return signIn(server.url, name);
    };
    [sender, bystander] = [await addUser('sender'), await addUser('bystander')];
    watched = (await addDocument(schema, 'foo', {})).url;
    documents = await schema.follow('documents');
    validation = schema.form('validate').target;
    // Begun here, since the refusal takes twenty seconds.
    const socket = connect(Number(new URL(server.url).port), '127.0.0.1');
    socket.write('GET / HTTP/1.1\r\nHost: ');
    slowHeaders = text(socket);
  });
  afterEach(async () => {
    await isServed();
    await configure({});
  });
  afterAll(async () => {
    expect((await server.kill()).stderr).not.toContain('"error"');
  });

  it.each(codings)(
    'takes a body in %s, and refuses one that grows too large or is damaged',
    async (coding, compress) => {
      const headers = { 'Content-Encoding': coding };
      const body = compress(JSON.stringify({ name: coding, content: { a: 1 } }));
      expect((await post(documents.url, body.subarray(0, -3), headers)).status).toBe(400);
      expect((await post(documents.url, body, headers)).status).toBe(201);
      expect((await post(documents.url, compress(Buffer.alloc(40 * megabyte, ' ')), headers)).status).toBe(
        413,
      );
    },
  );

  it('names the codings that it takes', async () => {
    expect(await post(documents.url, '{}', { 'Content-Encoding': 'compress' })).toMatchObject({
      status: 415,
      headers: { 'accept-encoding': 'gzip, deflate, br' },
    });
  });

  it('imports a compressed stream, but not one that grows without end', async () => {
    await configure({ maxContentBytes: 1024 });
    const url = `${documents.form('import').target}?name=/name`;
    const headers = { 'Content-Type': 'application/jsonl', 'Content-Encoding': 'gzip' };
    expect(JSON.parse((await post(url, gzipSync('{"name":"zipped"}\n'), headers)).text).created).toBe(1);
    const bomb = Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(megabyte, '\n'))));
    expect(await post(url, bomb, headers)).toMatchObject({
      status: 413,
      text: expect.stringContaining('200 times'),
    });
  });

  it('refuses a body that is too long before it comes, and one without a length as it comes', async () => {
    const declared = begin(admin, documents.url, {
      method: 'POST',
      headers: { ...json, 'Content-Length': 2 ** 33 },
    });
    declared.outgoing.flushHeaders();
    expect((await declared.reply).status).toBe(413);
    declared.outgoing.destroy();
    const chunked = begin(admin, documents.url, { method: 'POST', headers: json });
    chunked.outgoing.write(Buffer.alloc(31 * megabyte, ' '));
    expect((await chunked.reply).status).toBe(413);
    chunked.outgoing.destroy();
    const name = 'x'.repeat(70_000);
    expect(
      (await post((await admin.follow('sign-in')).url, JSON.stringify({ name, password }), {}, null)).status,
    ).toBe(413);
  });

  it('refuses too many levels, fields and characters of a name', async () => {
    const deep = await post(documents.url, `{"name":"deep","content":${'['.repeat(megabyte)}`);
    const fields = await post(documents.url, 'a&'.repeat(4 * megabyte), {
      'Content-Type': 'application/x-www-form-urlencoded',
    });
    const long = await post(documents.url, JSON.stringify({ name: 'x'.repeat(megabyte), content: {} }));
    expect([deep, fields, long].map(({ status }) => status)).toEqual([422, 413, 422]);
  });

  it('refuses headers that are too long', async () => {
    expect((await send(admin, watched, { headers: { Padding: 'x'.repeat(20_000) } })).status).toBe(431);
  });

  it('refuses a patch of too many operations', async () => {
    const { href } = (await lineOf(sender, 'editor_1', 'foo', 'any')).link('content');
    const { etag } = (await send(sender, href)).headers;
    const headers = { 'Content-Type': 'application/json-patch+json', 'If-Match': etag };
    const body = JSON.stringify(Array(10_001).fill({ op: 'add', path: '/a', value: 1 }));
    expect(await send(sender, href, { method: 'PATCH', headers, body })).toMatchObject({
      status: 413,
      text: expect.stringContaining('operations'),
    });
  });

  it('cuts a page short, and refuses one stream too many', async () => {
    await configure({ maxPageSize: 2, maxStreams: 3 });
    const users = await sender.follow('users', { query: { limit: 1_000_000 } });
    expect([users.embedded('item').length, users.has('next')]).toEqual([2, true]);
    const streams = await Promise.all(Array.from({ length: 4 }, () => openStream(sender)));
    expect(streams.map(({ response }) => response.status).sort()).toEqual([200, 200, 200, 429]);
    await isServed();
    for (const stream of streams) stream.close();
  });

  it('refuses a body of more values than it could hold', async () => {
    expect((await post(validation, `{"content":[${'{},'.repeat(9 * megabyte)}{}]}`)).status).toBe(413);
    const yaml = `content:\n${'- 1\n'.repeat(2 * megabyte)}`;
    expect((await post(validation, yaml, { 'Content-Type': 'application/yaml' })).status).toBe(413);
  });

  it('gives up on a sender who stalls or trickles, and then closes the connection', async () => {
    await configure({ bodyTimeout: 1 });
    const [stalled, trickling] = [1, 2].map(() =>
      begin(sender, validation, { method: 'POST', headers: json }),
    );
    stalled.outgoing.write('{');
    const dripping = setInterval(() => trickling.outgoing.write(' '), 100);
    await isServed();
    expect([(await stalled.reply).status, (await trickling.reply).status]).toEqual([408, 408]);
    await vi
      .waitUntil(() => trickling.outgoing.socket.destroyed, 15_000)
      .finally(() => clearInterval(dripping));
  });

  it("lets one user's large bodies in one at a time, and another's beside them", async () => {
    const body = Buffer.from(`{"content":"${'x'.repeat(megabyte)}"}`);
    const first = begin(sender, validation, {
      method: 'POST',
      headers: { ...json, 'Content-Length': body.length },
    });
    first.outgoing.write(body.subarray(0, 1000));
    await isServed();
    const second = post(validation, body, {}, sender);
    const { href } = (await admin.root()).link('metrics');
    await vi.waitUntil(
      async () => (await send(admin, href)).text.includes('large_bodies_waiting 1\n'),
      20_000,
    );
    expect((await post(validation, body, {}, bystander)).status).toBe(200);
    first.outgoing.end(body.subarray(1000));
    expect([(await first.reply).status, (await second).status]).toEqual([200, 200]);
  });

  it(
    'answers many large bodies at once, and serves another user meanwhile',
    { timeout: 180_000 },
    async () => {
      await configure({ bodyTimeout: 300 });
      const body = Buffer.from(`{"content":${largeDocument(8 * megabyte, 10)}}`);
      const statuses = [];
      const posts = Array.from({ length: 12 }, (_, index) =>
        post(validation, body, {}, index % 2 ? admin : sender).then(({ status }) => statuses.push(status)),
      );
      await wait(100);
      await isServed();
      expect(statuses.length).toBeLessThan(12);
      await Promise.all(posts);
      expect(statuses).toEqual(Array(12).fill(200));
    },
  );

  it('holds each user to the request rate once there is one, but not an administrator or a probe', async () => {
    const { href: health } = (await admin.root()).link('health');
    await configure({ maxRequestsPerMinute: 2 });
    const thrice = async (api, url) => [await send(api, url), await send(api, url), await send(api, url)];
    const [, second, third] = await thrice(sender, watched);
    expect([second.status, third.status, Number(third.headers['retry-after']) > 0]).toEqual([200, 429, true]);
    const last = await Promise.all(
      [
        [null, server.url],
        [admin, watched],
        [null, health],
      ].map(async ([api, url]) => (await thrice(api, url))[2].status),
    );
    expect(last).toEqual([429, 200, 200]);
  });

  it('gives up on headers that never end', async () => {
    expect(await slowHeaders).toMatch(/^HTTP\/1.1 408/);
  });
});
