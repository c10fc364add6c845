import { gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { Client } from '../../client/core/index.ts';
import { describeInBrowser } from '../support/browser.ts';
import { startExample } from '../support/world.ts';
import { useWorkbench, waitForText } from './support.ts';

describeInBrowser('serving the workbench', () => {
  const visit = useWorkbench();
  let world, address;
  beforeAll(async () => {
    world = await startExample();
    address = (await new Client(world.url).root()).link('workbench').href;
  });

  test('its page is public, is checked for changes each time, and allows only its own scripts', async () => {
    const { status, headers } = await fetch(address);
    expect(status).toBe(200);
    expect(headers.get('Cache-Control')).toContain('no-cache');
    expect(headers.get('Content-Security-Policy')).toContain("script-src 'self';");
    expect(headers.get('Content-Security-Policy')).not.toContain('unsafe');
  });

  test('its files have their own types, and are cached for good', async () => {
    const page = await (await fetch(address)).text();
    for (const [extension, type] of Object.entries({
      js: 'text/javascript',
      css: 'text/css',
      svg: 'image/svg+xml',
    })) {
      const [, file] = new RegExp(`"([^"]+\\.${extension})"`).exec(page);
      const { headers } = await fetch(new URL(file, address));
      expect(headers.get('Content-Type')).toContain(type);
      expect(headers.get('Cache-Control')).toContain('immutable');
    }
  });

  test.each(['missing.js', 'manifest.json', '..%2F..%2Fvite.config.js'])('%s is not served', async (name) => {
    const { status, headers } = await fetch(address + name);
    expect(status).toBe(404);
    expect(headers.get('Cache-Control')).not.toContain('immutable');
  });

  test('the first screen needs under 150 kB of gzipped script', async () => {
    const page = await visit(world, 'first editor');
    await waitForText(page, 'Not started');
    const loaded = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => name),
    );
    const scripts = loaded.filter((url) => url.endsWith('.js'));
    const sizes = await Promise.all(
      scripts.map(async (url) => gzipSync(await (await fetch(url)).text()).length),
    );
    expect(sizes).not.toEqual([]);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(150_000);
  });

  test('without JavaScript it leads to the explorer', async () => {
    const page = await visit(world, undefined, '', { javaScriptEnabled: false });
    await page.waitForURL(/format=html/);
    await page.getByRole('link', { name: 'Sign in' }).first().waitFor();
  });
});
