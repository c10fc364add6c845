import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import Koa from 'koa';
import mount from 'koa-mount';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import * as entry from '../../../server/index.ts';
import { crawl } from '../../support/crawl.ts';
import { freshLocation } from '../../support/stores.ts';
import { openStream } from '../../support/streams.ts';
import { addDocument, request, signIn } from '../../support/world.ts';

let recension, server, origin;

/** Does what the usual body parsers for Koa do. */
const parseBody = (keepsText) => async (ctx, next) => {
  if (ctx.is('json')) {
    const rawBody = await text(ctx.req);
    Object.assign(ctx.request, { body: JSON.parse(rawBody) }, keepsText && { rawBody });
  }
  await next();
};

beforeAll(async () => {
  recension = await entry.createRecension({
    store: await freshLocation('sqlite'),
    layout: 'nested',
    logLevel: 'silent',
  });
  server = new Koa()
    .use(mount('/tools/recension', recension.app))
    .use(mount('/slash/', recension.app))
    .use(mount('/parsed', parseBody(true)))
    .use(mount('/parsed', recension.app))
    .use(mount('/lost', parseBody(false)))
    .use(mount('/lost', recension.app))
    .use((ctx) => (ctx.body = "the host's own"))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  origin = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => server.close().closeAllConnections());

const adminAt = (prefix) => signIn(origin + prefix, 'admin', recension.generatedPassword);

it('exposes nothing of its insides', () => {
  expect([Object.keys(entry), Object.keys(recension)]).toEqual([
    ['createRecension'],
    ['app', 'generatedPassword', 'close'],
  ]);
});

it("keeps every link below its prefix, and leaves the host's other paths alone", async () => {
  const root = `${origin}/tools/recension/`;
  const admin = await adminAt('/tools/recension/');
  await addDocument(await admin.follow('schemas').submit({ name: 'a/b', content: {} }), 'c/d', {});
  const skip = (relation) => ['alternate', 'profile', 'rec:workbench', 'rec:assignment'].includes(relation);
  for await (const { url, response } of crawl(admin, root, { skip })) {
    expect([url.slice(0, root.length), response.status < 400], url).toEqual([root, true]);
  }
  const { headers } = await request(null, `${origin}/tools/other`);
  expect([headers.get('Content-Length'), headers.get('X-Request-Id')]).toEqual(['14', null]);
});

it.each(['/slash/', '/parsed/'])('keeps every digit when it is mounted at %s', async (prefix) => {
  const admin = await adminAt(prefix);
  const { url } = await admin.follow('schemas').find('a/b').follow('documents');
  const body = `{"name":"${prefix}","content":{"n":12345678901234567890.10}}`;
  const reply = await request(admin, url, {
    method: 'POST',
    body,
    headers: { 'Content-Type': 'application/json' },
  });
  expect(reply.headers.get('Location')).toContain(origin + prefix);
  expect(await reply.text()).toContain('"n":12345678901234567890.10');
});

it('fails, rather than waits or guesses, behind a parser that leaves no text', async () => {
  await expect(adminAt('/lost/')).rejects.toMatchObject({ status: 500 });
});

it('ends its event streams when it is closed', async () => {
  const stream = await openStream(await adminAt('/tools/recension/'));
  await recension.close();
  await vi.waitUntil(() => stream.hasEnded, 10_000);
  expect(stream.response.status).toBe(200);
});
