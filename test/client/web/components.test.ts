import { expect, test } from 'vitest';
import { preferredLanguage } from '../../../client/web/language.ts';
import { accessibilityFindings, describeInBrowser } from '../../support/browser.ts';
import { useHarness } from './harness/use.ts';

const changes = JSON.stringify([
  { op: 'replace', pointer: '/name', old: 'A small red teapot', new: 'A smart red <teapot>' },
  { op: 'add', pointer: '/stock/0', new: { shelf: 4 } },
  { op: 'remove', pointer: '/note', old: null },
  { op: 'move', pointer: '/tags/0', from: '/tags/1' },
]);

test('the preferred language is the first that the workbench speaks', () => {
  expect(preferredLanguage(['ja', 'DE-ch', 'fr'])).toBe('de');
  expect(preferredLanguage(['ja', 'constructor'])).toBe('en');
});

describeInBrowser('the design system', () => {
  const harness = useHarness();
  const { edit, press, switchTo } = harness;
  const showChanges = () =>
    harness.page.evaluate((text) => window.showChanges(text, '{"tags":[],"stock":{}}'), changes);

  test.each([
    ['light', 1100],
    ['dark', 360],
  ] as const)('in %s at %i pixels, axe finds nothing and nothing overflows', async (colorScheme, width) => {
    const { page } = harness;
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.setViewportSize({ width, height: 800 });
    const screens = [
      () => edit({ errors: [{ pointer: '/name', message: 'Too long.' }], comments: { '/price': '2' } }),
      () => press('Add Part').then(() => press('Add field to Stock')),
      () => switchTo('Source').then(() => press('Line 2: Too long.')),
      showChanges,
      () => page.evaluate('showGallery()'),
      () => press('Save…'),
    ];
    for (const show of screens) {
      await show();
      expect(await accessibilityFindings(page)).toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
    }
  });

  test('changes name their places, and mark whole words inside a changed text', async () => {
    await showChanges();
    const texts = (selector) => harness.page.locator(selector).allInnerTexts();
    expect(await texts('.change-field')).toEqual(['name', 'stock › 0', 'note', 'tags › Item 1']);
    expect(await texts('del')).toEqual(['small']);
    expect(await texts('ins')).toEqual(['smart', '<', '>']);
  });

  test('a long value shows its end on request', async () => {
    await harness.page.evaluate('showGallery()');
    expect(await harness.page.locator('.value').innerText()).not.toContain('last');
    await press('More');
    expect(await harness.page.locator('.value').innerText()).toContain('last');
  });

  test('tabs move with the arrow keys, and wrap round', async () => {
    await harness.page.evaluate('showGallery()');
    await harness.page.getByRole('tab', { name: 'Edit' }).press('ArrowLeft');
    expect(await harness.page.getByRole('tabpanel').innerText()).toBe('The Review panel');
  });

  test.each(['Escape', 'the button'])('a dialog closed by %s hands the focus back', async (way) => {
    const { page } = harness;
    await page.evaluate('showGallery()');
    await press('Save…');
    await page.keyboard.type('Why');
    expect(await harness.control('Message').inputValue()).toBe('Why');
    await (way === 'Escape' ? page.keyboard.press(way) : press('Save'));
    await page.locator('dialog').waitFor({ state: 'detached' });
    expect(await page.evaluate('document.activeElement.textContent')).toBe('Save…');
  });

  test('a busy button ignores a press, and a toast can be dismissed', async () => {
    await harness.page.evaluate('showGallery()');
    await press('Saving');
    await press('Export');
    expect(await harness.page.locator('.toasts').innerText()).toBe('Exported.');
    await press('Dismiss');
    expect(await harness.page.locator('.toasts').innerText()).toBe('');
  });

  test('a catalogue is fetched only when its language is chosen, and the last choice wins', async () => {
    const { page } = harness;
    const fetched = () =>
      page.evaluate(() => performance.getEntriesByType('resource').some(({ name }) => name.includes('/de-')));
    expect(await fetched()).toBe(false);
    await page.evaluate(`Promise.all([setLanguage('de'), setLanguage('en')])`);
    expect([await fetched(), await page.evaluate('document.documentElement.lang')]).toEqual([true, 'en']);
  });
});
