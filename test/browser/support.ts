import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser, watchErrors } from '../support/browser.ts';
import { password } from '../support/world.ts';
import { buildWorkbench } from './build.ts';

const timeout = 20_000;

/**
 * Builds the workbench and starts a browser for a suite. Gives `visit(world, name, hash, options)`, which opens the
 * root in a browser profile of its own and signs in. A script error or a breach of the page's policy fails the test.
 */
export function useWorkbench() {
  let browser;
  const visits = [];

  beforeAll(async () => {
    [browser] = await Promise.all([launchBrowser(), buildWorkbench()]);
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    const ended = visits.splice(0);
    // The browser logs every 4xx response, and the tests provoke those on purpose.
    const errors = ended
      .flatMap((visit) => visit.errors)
      .filter((text) => !text.startsWith('Failed to load resource'));
    await Promise.all(ended.map(({ context }) => context.close()));
    expect(errors).toEqual([]);
  });

  return async function visit({ url }, name, hash = '', options = {}) {
    const context = await browser.newContext({ locale: 'en', reducedMotion: 'reduce', ...options });
    context.setDefaultTimeout(timeout);
    const page = await context.newPage();
    visits.push({ context, errors: watchErrors(page) });
    await page.goto(url + hash);
    if (name !== undefined) await signInOn(page, name);
    return page;
  };
}

export async function signInOn(page, name) {
  await page.locator('[name=name]').fill(name);
  await page.locator('[name=password]').fill(password);
  await page.keyboard.press('Enter');
  await page.locator('[name=password]').waitFor({ state: 'detached' });
}

export const hashOf = (...steps) => `#/${steps.map(encodeURIComponent).join('/')}`;

export const goTo = (page, ...steps) => page.evaluate((hash) => (location.hash = hash), hashOf(...steps));

export const button = (page, name) => page.getByRole('button', { name, exact: true });

export const link = (page, name) => page.getByRole('link', { name });

/** The form's control for the value at a pointer. */
export const field = (page, pointer) =>
  page.locator(`[data-pointer="${pointer}"]`).locator('input, textarea, select').first();

export const waitForText = (page, text) => page.getByText(text).first().waitFor();

export const eventually = (read) => expect.poll(read, { timeout });

/** The count that a report shows under a label. */
export const figure = (page, name) =>
  page.locator('.stats > div', { hasText: name }).locator('dd').innerText();

/** Drops files on an element. `files` has the text for each name. */
export async function drop(page, selector, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.locator(selector).dispatchEvent('drop', { dataTransfer });
}

/** Counts the keys and clicks that the page receives from now on. Gives a function that reads the count. */
export async function countActions(page) {
  await page.evaluate(() => {
    window.actions = 0;
    for (const type of ['keydown', 'pointerdown']) addEventListener(type, () => window.actions++, true);
  });
  return () => page.evaluate(() => window.actions);
}

/** Saves by Ctrl+S and the dialog. It does not wait for the outcome. */
export async function save(page, { message, final } = {}) {
  await button(page, 'Save…').waitFor();
  await page.keyboard.press('Control+s');
  const dialog = page.getByRole('dialog');
  if (message !== undefined) await dialog.getByLabel('Message').fill(message);
  if (final !== undefined) await dialog.getByLabel('Mark as final').setChecked(final);
  await dialog.getByRole('button', { name: /^Save as/ }).click();
}
