import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { get as httpGet } from 'node:http';
import { Readable } from 'node:stream';
import Koa from 'koa';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { compression } from '../../../server/http/compression.ts';
import { addDocument, lineOf, request, startExample } from '../../support/world.ts';
import { get, typeOf } from './support.ts';

let world;
beforeAll(async () => (world = await startExample()));

describe('choosing a format', () => {
  it.each([
    ['*/*', 'application/hal+json'],
    ['', 'application/hal+json'],
    ['application/json; charset=utf-8', 'application/json'],
    ['Application/JSON;Charset="UTF-8";q=0.9, text/html;q=0.8', 'application/json'],
    ['application/hal+json;q=0.2, application/xml;q=0.7', 'application/xml'],
    ['application/hal+json;q=0, application/*', 'application/prs.hal-forms+json'],
    ['text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8', 'text/html'],
    ['image/png, , */*; q=.2', 'application/hal+json'],
  ])('answers “%s” with %s', async (accept, type) => {
    expect(typeOf(await get(world.admin, world.document.url, accept))).toBe(type);
  });

  it('lists what there is in a 406', async () => {
    const response = await get(world.admin, world.document.url, 'text/csv');
    expect([response.status, typeOf(response)]).toEqual([406, 'application/problem+json']);
    expect((await response.json()).detail).toMatch(/application\/hal\+json.*application\/xml.*text\/html/);
    const named = await get(world.admin, `${world.document.url}?format=pdf`, '*/*');
    expect(await named.json()).toMatchObject({
      status: 406,
      detail: expect.stringContaining('hal, xml, html'),
    });
  });

  it("prefers HAL to a resource's own types, unless it puts them first", async () => {
    const anything = async (link) => typeOf(await get(world.admin, link.href.replace(/\{.*/, ''), '*/*'));
    expect(await anything(world.document.link('profile'))).toBe('application/hal+json');
    expect(await anything(world.schema.link('export'))).toBe('application/x-ndjson');
  });

  it('lets a browser download each format by an alternate link', async () => {
    const list = await (await get(world.admin, world.schema.link('documents').href, '*/*')).json();
    expect(list._links.alternate.map(({ name }) => name)).toEqual(['xml', 'html', 'jsonl', 'csv']);
    expect(list._embedded.item[0]._links).not.toHaveProperty('alternate');
    for (const { href, type, name } of list._links.alternate) {
      const response = await get(world.admin, href, 'text/html');
      expect(typeOf(response)).toBe(type);
      expect(response.headers.has('Content-Disposition')).toBe(name !== 'html');
    }
  });

  it('names a download after its resource, whatever is in the name', async () => {
    const { url } = await addDocument(world.otherSchema, 'a/b "ü" 文', {});
    const disposition = (await get(world.admin, `${url}?format=xml`, '*/*')).headers.get(
      'Content-Disposition',
    );
    expect(decodeURIComponent(disposition.split("UTF-8''")[1])).toBe('a-b "ü" 文.xml');
  });

  it("sends a browser from the root to the workbench, unless it asks for the root's own page", async () => {
    const workbench = (await (await request(undefined, world.url)).json())._links['rec:workbench'];
    const response = await get(undefined, world.url, 'text/html');
    expect([response.status, response.headers.get('Location')]).toEqual([303, workbench.href]);
    expect((await get(undefined, `${world.url}?format=html`, 'text/html')).status).toBe(200);
  });
});

describe('caching and compression', () => {
  let content;
  const withEncoding = (encoding, headers) =>
    get(world.admin, content, '*/*', { 'Accept-Encoding': encoding, ...headers });

  beforeAll(async () => {
    await addDocument(world.otherSchema, 'long', { text: 'many words '.repeat(2000) });
    content = (await lineOf(world.admin, 'editor_1', 'long', 'schema_b')).link('content').href;
  });

  it('gives each format, view and user a tag of its own, which revalidates', async () => {
    const { url } = world.document;
    const asks = [
      ...['application/hal+json', 'application/json', 'application/xml', 'text/html', '*/*;profile=deep'].map(
        (type) => [world.admin, url, type],
      ),
      [world.editor1, url, 'application/hal+json'],
    ];
    const tags = new Set();
    for (const ask of asks) {
      const { headers } = await get(...ask);
      expect(headers.get('Cache-Control')).toBe('private, no-cache');
      expect(headers.get('Vary')).toBe('Accept, Accept-Language, Authorization, Cookie, Accept-Encoding');
      expect((await get(...ask, { 'If-None-Match': [...tags, '"other"'].join() })).status).toBe(200);
      expect((await get(...ask, { 'If-None-Match': headers.get('ETag') })).status).toBe(304);
      tags.add(headers.get('ETag'));
    }
  });

  it.each(['gzip', 'br'])(
    'compresses a large reply with %s, under a tag that still saves',
    async (encoding) => {
      const [plain, packed] = [await withEncoding('identity'), await withEncoding(encoding)];
      const tag = packed.headers.get('ETag');
      expect([plain, packed].map(({ headers }) => headers.get('Content-Encoding'))).toEqual([null, encoding]);
      expect(await packed.text()).toBe(await plain.text());
      expect(tag).not.toBe(plain.headers.get('ETag'));

      const again = await withEncoding(encoding, { 'If-None-Match': tag });
      expect([again.status, again.headers.get('ETag')]).toEqual([304, tag]);
      const json = { text: `${encoding} `.repeat(5000) };
      const save = () => request(world.admin, content, { method: 'PUT', json, headers: { 'If-Match': tag } });
      expect([(await save()).status, (await save()).status]).toEqual([200, 412]);
    },
  );

  it('leaves small replies and event streams as they are', async () => {
    const small = await get(world.admin, world.document.link('content').href, '*/*', {
      'Accept-Encoding': 'gzip',
    });
    expect(small.headers.has('Content-Encoding')).toBe(false);
    const events = await get(world.admin, (await world.admin.follow('events')).url, 'text/event-stream', {
      'Accept-Encoding': 'gzip',
    });
    expect([typeOf(events), events.headers.has('Content-Encoding')]).toEqual(['text/event-stream', false]);
    await events.body.cancel();
  });

  it('breaks off a compressed download whose source fails, rather than leave it hanging', async () => {
    async function* failing() {
      yield randomBytes(100_000).toString('hex');
      throw new Error('Made-up failure');
    }
    const app = new Koa().use(compression).use((ctx) => {
      ctx.type = 'text/csv';
      ctx.body = Readable.from(failing());
    });
    const server = app.on('error', () => undefined).listen(0, '127.0.0.1');
    onTestFinished(() => server.close());
    await once(server, 'listening');
    const download = fetch(`http://127.0.0.1:${server.address().port}`).then((response) => response.text());
    await expect(download).rejects.toThrow();
  });

  it('compresses nothing for a client that names no encoding', async () => {
    const headers = { Authorization: `Bearer ${world.admin.token}` };
    const response = await new Promise((resolve) => httpGet(content, { headers, agent: false }, resolve));
    expect(response.resume().headers).not.toHaveProperty('content-encoding');
  });
});
