import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser, watchErrors } from '../../../support/browser.ts';
import * as product from './product.ts';
import { serveHarness } from './serve.ts';

/** Opens the harness for a suite. A test fails if the page raised or logged an error while it ran. */
export function useHarness() {
  let server: Awaited<ReturnType<typeof serveHarness>>;
  let browser: Browser;
  let page: Page;
  let errors: string[];

  beforeAll(async () => {
    [server, browser] = await Promise.all([serveHarness(), launchBrowser()]);
    page = await browser.newPage();
    page.setDefaultTimeout(20_000);
    errors = watchErrors(page);
    await page.goto(server.url);
  });
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  return {
    get page() {
      return page;
    },
    /** Shows the editor, on the made-up product unless told otherwise. */
    async edit({ schema = product.schema, text = product.text, ...props }: Record<string, unknown> = {}) {
      const options = {
        schema: typeof schema === 'string' ? schema : JSON.stringify(schema),
        text,
        ...props,
      };
      await page.evaluate((options) => window.showEditor(options), options);
      await page.locator('.editor').waitFor();
    },
    text: () => page.evaluate<string>('state.text.value'),
    control: (name: string) => page.getByLabel(name, { exact: true }),
    field: (pointer: string) => page.locator(`[data-pointer=${JSON.stringify(pointer)}]`),
    /** Presses a button from the keyboard. */
    press: (name: string) => page.getByRole('button', { name, exact: true }).press('Enter'),
    switchTo: (name: 'Form' | 'Source') => page.getByRole('tab', { name }).click(),
    focused: () => page.evaluate(() => document.activeElement?.ariaLabel),
  };
}
