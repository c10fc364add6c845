import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { Client } from '../../../client/core/index.ts';
import { describeInBrowser, launchBrowser } from '../../support/browser.ts';
import { send } from '../../support/http.ts';
import { lineOf, startExample } from '../../support/world.ts';

let world, url;
const Origin = 'https://app.example';
const preflight = (target, method = 'GET') =>
  send(null, target, { method: 'OPTIONS', headers: { Origin, 'Access-Control-Request-Method': method } });
const allowedOrigin = async (reply) => (await reply).headers['access-control-allow-origin'];
const setPublic = async (isPublic) => (await world.schema.refresh()).put({ public: isPublic });

async function publish(x) {
  const line = await lineOf(world.reviewer, 'reviewer');
  if (line.form('reopen')) await line.submit({}, { form: 'reopen' });
  await lineOf(world.reviewer, 'reviewer').submit({ content: { x, y: true }, final: true });
  await world.server.workspace.outbox.flush();
}

beforeAll(async () => {
  world = await startExample({ settings: { public: true } });
  await publish(1);
  ({ url } = await new Client(world.url).follow('schemas').find('schema_a').follow('published').find('foo'));
});

it('lets any origin and shared caches have an anonymous read, and no signed-in one', async () => {
  const first = await send(null, url);
  const again = await send(null, url, { headers: { 'If-None-Match': first.headers.etag } });
  expect([first.status, again.status]).toEqual([200, 304]);
  for (const { headers } of [first, again]) {
    expect(headers).toMatchObject({
      'cache-control': 'public, max-age=0, s-maxage=10',
      'access-control-allow-origin': '*',
      vary: expect.stringMatching(/Authorization, Cookie/),
    });
  }
  const { headers } = await send(world.admin, url, { headers: { Origin } });
  expect([headers['cache-control'], headers['access-control-allow-origin']]).toEqual([
    'private, no-cache',
    undefined,
  ]);
});

it('allows the preflight of a read, without credentials, and not that of a write', async () => {
  const { status, headers } = await preflight(url);
  expect([status, headers['access-control-allow-origin']]).toEqual([204, '*']);
  expect(headers['access-control-allow-headers']).not.toMatch(/authorization/i);
  expect(await allowedOrigin(preflight(world.schema.url, 'PUT'))).toBeUndefined();
  expect(await allowedOrigin(preflight(world.document.url))).toBeUndefined();
});

it('refuses a wrong token and an anonymous write, and forgives a stale cookie', async () => {
  const replies = await Promise.all([
    send({ token: 'unknown' }, url),
    send(null, world.schema.url, { method: 'DELETE' }),
    send(null, world.schema.form('validate').target, { method: 'POST' }),
    send(null, url, { headers: { Cookie: 'recension=unknown' } }),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([401, 401, 401, 200]);
});

describeInBrowser('a page of another origin', () => {
  it('reads and revalidates through the generic client', async () => {
    const entry = fileURLToPath(new URL('../../../client/core/index.ts', import.meta.url));
    const { outputFiles } = await build({
      entryPoints: [entry],
      bundle: true,
      write: false,
      globalName: 'hal',
    });
    const site = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
    await once(site, 'listening');
    const browser = await launchBrowser();
    onTestFinished(() => browser.close().then(() => void site.close()));
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${site.address().port}/`);
    await page.addScriptTag({ content: outputFiles[0].text });
    const read = await page.evaluate(`(async () => {
      const api = new hal.Client(${JSON.stringify(world.url)});
      const content = await api.follow('schemas').find('schema_a').follow('published').find('foo').follow('content');
      return [(await content.refresh()).data.x, content.has('describedby'), Boolean(content.etag)];
    })()`);
    expect(read).toEqual([1, true, true]);
  });
});

it('shows a new final at once, and nothing to anyone once no schema is public', async () => {
  const rootFromElsewhere = () => allowedOrigin(send(null, world.url, { headers: { Origin } }));
  await publish(2);
  expect(JSON.parse((await send(null, url)).text).content.x).toBe(2);
  expect(await rootFromElsewhere()).toBe('*');

  await setPublic(false);
  const { status, headers } = await send(null, url);
  expect([status, headers['cache-control']]).toEqual([401, 'no-store']);
  expect([await rootFromElsewhere(), await allowedOrigin(preflight(url))]).toEqual([undefined, undefined]);
});
