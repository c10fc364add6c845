import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { describeInBrowser, launchBrowser } from '../../support/browser.ts';
import { hal, redirect, serve } from './serve.ts';

describeInBrowser('the client in a browser', () => {
  let browser, script;

  beforeAll(async () => {
    const entry = fileURLToPath(new URL('../../../client/core/index.ts', import.meta.url));
    const lib = { entry, name: 'hal', formats: ['iife'] };
    const [bundle] = await build({ configFile: false, logLevel: 'error', build: { write: false, lib } });
    script = bundle.output[0].code;
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function visit(routes) {
    const server = await serve({
      '/page': { headers: { 'content-type': 'text/html', 'set-cookie': 'who=ada; HttpOnly' }, body: 'Tea' },
      ...routes,
    });
    const page = await browser.newPage();
    await page.goto(`${server.url}/page`);
    await page.addScriptTag({ content: script });
    return { server, page };
  }

  test('finds, revalidates, writes through a 308 and hears events, with its cookie', async () => {
    const { server, page } = await visit({
      '/': { headers: { etag: '"root"' }, body: hal({ 'x:find': '/find{?name}', events: '/events' }) },
      '/find': redirect(303, '/tea'),
      'GET /tea': { headers: { etag: '"1"' }, body: '{"price":1.10}' },
      'PUT /tea': redirect(308, '/moved'),
      '/moved': { status: 204 },
      '/events': { headers: { 'content-type': 'text/event-stream' }, body: 'data: 7\n\n' },
    });
    const heard = await page.evaluate(`(async () => {
      const api = new hal.Client('/', { cookies: true, headers: { 'x-guard': '1' } });
      const tea = await api.root().find('tea');
      await tea.put(tea.data);
      for await (const event of api.follow('events').events()) return event.data;
    })()`);
    expect(heard).toBe(7);
    expect(server.seen.findLast(({ url }) => url === '/').headers['if-none-match']).toBe('"root"');
    expect(server.seen.find(({ url }) => url === '/moved')).toMatchObject({
      method: 'PUT',
      body: '{"price":1.10}',
      headers: { cookie: 'who=ada', 'x-guard': '1', 'if-match': '"1"' },
    });
  });

  test('lets no credentials follow a redirect to another origin, even one that asks for them', async () => {
    const headers = {
      'access-control-allow-origin': '*',
      'access-control-allow-headers': 'x-key, authorization',
    };
    const other = await serve({ '/': { headers, body: {} } });
    const { page } = await visit({ '/': redirect(307, other.url) });
    const open = (options) =>
      page.evaluate(
        `new hal.Client('/', ${JSON.stringify(options)}).root().then((root) => root.status, (error) => error.name)`,
      );
    expect(await open({ token: 'secret' })).toBe(200);
    expect(await open({ headers: { 'x-key': 'secret' }, retries: 0 })).toBe('NetworkError');
    expect(JSON.stringify(other.seen)).not.toContain('secret');
  });
});
