import { once } from 'node:events';
import { get } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Client } from '../../../client/core/index.ts';
import { serve } from '../../../server/serve.ts';
import { field, hashOf, useWorkbench } from '../../browser/support.ts';
import { describeInBrowser } from '../../support/browser.ts';
import { linksIn } from '../../support/crawl.ts';
import { send } from '../../support/http.ts';
import { describeWithNginx, startNginx } from '../../support/nginx.ts';
import { freePort } from '../../support/ports.ts';
import { freshLocation } from '../../support/stores.ts';
import { addDocument, lineOf, password } from '../../support/world.ts';

describeWithNginx('behind nginx, with TLS, gzip and a prefix', () => {
  let server, nginx, root, admin, schema, document;
  const through = (api, url, options) => send(api, url, { agent: nginx.agent, ...options });

  /** Node's own fetch cannot be told to trust one more certificate. */
  async function fetch(url, init) {
    const request = new Request(url, init);
    const body = request.body ? await request.text() : undefined;
    const { text, ...head } = await through(null, request.url, {
      method: request.method,
      headers: Object.fromEntries(request.headers),
      body,
    });
    return new Response(text || null, head);
  }

  async function open(url, headers) {
    const outgoing = get(url, {
      agent: nginx.agent,
      headers: { Authorization: `Bearer ${admin.token}`, 'Accept-Encoding': 'gzip', ...headers },
    });
    return (await once(outgoing, 'response'))[0];
  }

  beforeAll(async () => {
    const port = await freePort();
    root = `https://127.0.0.1:${port}/tools/recension/`;
    const options = {
      layout: 'nested',
      publicUrl: root,
      trustProxy: ['loopback'],
      adminPassword: password,
      passwordCost: 4,
    };
    server = await serve({ port: 0, store: await freshLocation('sqlite'), ...options });
    nginx = await startNginx(port, new URL(server.url).host);
    const { token } = (
      await new Client(root, { fetch }).follow('sign-in').submit({ name: 'admin', password })
    ).data;
    admin = Object.assign(new Client(root, { fetch, token, retries: 0 }), { token });
    schema = await admin.follow('schemas').submit({ name: 'a/b c', content: {} });
    document = await addDocument(schema, '../d//e%2F?', { greeting: 'hello' });
  });
  afterAll(() => Promise.all([nginx?.stop(), server?.close()]));
  const line = () => lineOf(admin, 'editor_1', document.data.name, schema.data.name);

  it('gives links and forms that work, for names with slashes too', async () => {
    const saved = await line().submit({ content: { greeting: 'hello again' } });
    expect(saved.url).toBe(
      `${root}schemas/a%2Fb%20c/documents/..%2Fd%2F%2Fe%252F%3F/roles/editor_1/revisions/1`,
    );
    const body = JSON.parse(saved.text);
    for (const { target } of Object.values(body._templates)) expect(target).toContain(root);
    for (const [, { href }] of linksIn(body).filter(([, link]) => !link.templated)) {
      expect(href).toContain(root);
      expect((await through(admin, href)).status, href).toBe(200);
    }
  });

  it('passes the longest names and a body over a megabyte', async () => {
    const name = '𝄞'.repeat(255);
    const long = await addDocument(await admin.follow('schemas').submit({ name, content: {} }), name, {
      text: 'x'.repeat(1_100_000),
    });
    expect((await long.follow('content')).data.text).toHaveLength(1_100_000);
  });

  it('redirects within the prefix', async () => {
    const locationOf = async (url) => (await through(admin, url)).headers.location;
    expect(await locationOf(`${root}documents/${document.data.id}`)).toBe(document.url);
    expect(await locationOf(root.slice(0, -1))).toBe(root);
  });

  it('keeps its cookie to TLS and the prefix, and takes it from its own pages alone', async () => {
    const post = (url, json, headers) =>
      through(null, url, {
        method: 'POST',
        body: JSON.stringify(json),
        headers: { 'Content-Type': 'application/json', ...headers },
      });
    const [cookie] = (
      await post((await admin.follow('sign-in')).url, { name: 'admin', password, cookie: true })
    ).headers['set-cookie'];
    expect(cookie).toMatch(/; Path=\/tools\/recension;.*; Secure$/);
    const { url } = await admin.follow('roles');
    const statusFrom = async (Origin) =>
      (await post(url, { name: 'by cookie' }, { Cookie: cookie.split(';')[0], Origin })).status;
    expect([await statusFrom('https://other.example'), await statusFrom(new URL(root).origin)]).toEqual([
      403, 201,
    ]);
  });

  it('honours the entity tag that gzip has weakened, in a read and in a save', async () => {
    const { href } = (await line()).link('content');
    const reply = await open(href);
    const { etag, 'content-encoding': coding } = reply.headers;
    expect([coding, etag.slice(0, 2), JSON.parse(gunzipSync(await buffer(reply)))]).toEqual([
      'gzip',
      'W/',
      { greeting: 'hello again' },
    ]);
    expect((await open(href, { 'If-None-Match': etag })).resume().statusCode).toBe(304);
    const save = async (body) =>
      (
        await through(admin, href, {
          method: 'PUT',
          body,
          headers: { 'Content-Type': 'application/json', 'If-Match': etag },
        })
      ).status;
    expect([await save('{"greeting":"one"}'), await save('{"greeting":"two"}')]).toEqual([200, 412]);
  });

  it('keeps what is public for the stated time, and never for a caller who is signed in', async () => {
    await admin.follow('settings').patch({ publicCacheSeconds: 2 });
    const shared = await admin.follow('schemas').submit({ name: 'open', content: {}, public: true });
    await addDocument(shared, 'one', {});
    const decided = () => lineOf(admin, 'reviewer', 'one', 'open');
    async function publish(content) {
      await decided().submit({ content, final: true });
      await decided().submit({}, { form: 'reopen' });
      await server.workspace.outbox.flush();
    }
    await publish('first');
    const { href } = (await shared.follow('published').find('one')).link('content');
    const read = async (api) => JSON.parse((await through(api, href)).text);

    await read(null);
    const [one, other] = [await through(null, href), await through(null, href)];
    // Only a stored reply can repeat the id that the server gave to a request.
    expect(other.headers['x-request-id']).toBe(one.headers['x-request-id']);
    await publish('second');
    expect(await read(admin)).toBe('second');
    await expect.poll(() => read(null), { timeout: 10_000, interval: 250 }).toBe('second');
  });

  it('streams each event as it happens', async () => {
    const stream = await open((await admin.root()).link('events').href, { Accept: 'text/event-stream' });
    const { url } = await addDocument(schema, 'news', {});
    let text = '';
    for await (const chunk of stream) if ((text += chunk).includes(url)) break;
    expect(text).toContain(url);
  });

  describeInBrowser('the workbench', () => {
    const visit = useWorkbench();

    it('signs in and opens a document', async () => {
      const page = await visit({ url: root }, 'admin', hashOf('open', (await line()).url), {
        ignoreHTTPSErrors: true,
      });
      await field(page, '/greeting').waitFor();
      expect(page.url()).toContain(`${root}workbench/`);
    });
  });
});
