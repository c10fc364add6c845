import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { send } from '@koa/send';
import Koa from 'koa';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { serve } from '../client/core/serve.ts';
import { describeInBrowser, launchBrowser } from '../support/browser.ts';
import { optionalPart } from '../support/optional-parts.ts';
import { lineOf, startExample, startWorld } from '../support/world.ts';

const shared = optionalPart('shared');

(shared ? describeInBrowser : describe.skip)('HAL Explorer, from another origin', () => {
  let site, origin, browser;

  beforeAll(async () => {
    const root = execFileSync(join(shared, 'get-hal-explorer'), { encoding: 'utf8' }).trim();
    site = new Koa().use((ctx) => send(ctx, ctx.path, { root, index: 'index.html' })).listen(0, '127.0.0.1');
    await once(site, 'listening');
    origin = `http://127.0.0.1:${site.address().port}`;
    browser = await launchBrowser();
  });

  afterAll(async () => {
    await browser?.close();
    site?.close();
  });

  async function explore({ url, token }) {
    const page = await browser.newPage({ viewport: { width: 1600, height: 1400 } });
    // Playwright answers preflights by itself on a page with routes, so the block is the browser's own.
    const session = await page.context().newCDPSession(page);
    const urlPatterns = [origin, new URL(url).origin].map((allowed) => ({
      urlPattern: `${allowed}/*`,
      block: false,
    }));
    await session.send('Network.enable');
    await session.send('Network.setBlockedURLs', {
      urlPatterns: [...urlPatterns, { urlPattern: '*://*:*/*', block: true }],
    });
    await page.goto(`${origin}/#hkey0=Authorization&hval0=Bearer%20${token}&uri=${url}`);
    return page;
  }

  const row = (page, text) => page.locator('tr', { hasText: text }).first();
  const follow = (page, text) => row(page, text).getByTitle('GET Request').click();

  it("browses, opens a relation's docs, and saves through a form", async () => {
    const { editor1 } = await startExample({ layout: 'opaque', origins: [origin] });
    const page = await explore(editor1);
    await row(page, 'rec:schemas').getByTitle('Documentation').click();
    await page.frameLocator('iframe').getByText('The list of schemas').first().waitFor();

    for (const link of [
      /rec:schemas/,
      /item \[0\]\s*schema_a/,
      /rec:documents/,
      /item \[0\]\s*foo/,
      /rec:line \[0\]\s*editor_1/,
    ])
      await follow(page, link);

    await row(page, 'Save as rev_1 of editor_1').getByRole('button').click();
    await page.locator('#request-input-text').fill('{"x": 49, "y": true}');
    await page.locator('#request-input-message').fill('From HAL Explorer');
    const saved = page.waitForResponse((response) => response.request().method() === 'POST');
    await page.locator('#requestDialogGoButton').click();
    expect((await saved).status()).toBe(201);
    expect((await lineOf(editor1, 'editor_1').follow('latest-version')).data).toMatchObject({
      name: 'rev_1',
      message: 'From HAL Explorer',
      content: { x: 49, y: true },
    });

    const outside = await serve({});
    await page.evaluate((url) => fetch(url, { mode: 'no-cors' }).catch(() => undefined), outside.url);
    expect(outside.seen).toEqual([]);
  }, 120_000);

  it('can read nothing of a server that does not list its origin', async () => {
    const page = await browser.newPage();
    await page.goto(`${origin}/favicon.ico`);
    const canRead = async (options) => {
      const { url } = await startWorld(options);
      return page.evaluate(
        (root) =>
          fetch(root).then(
            ({ ok }) => ok,
            () => false,
          ),
        url,
      );
    };
    expect(await canRead({})).toBe(false);
    expect(await canRead({ origins: ['http://127.0.0.1:1'] })).toBe(false);
    expect(await canRead({ origins: [origin] })).toBe(true);
  });
});
