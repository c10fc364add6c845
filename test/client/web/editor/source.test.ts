import { expect, test } from 'vitest';
import { describeInBrowser } from '../../../support/browser.ts';
import { text as original } from '../harness/product.ts';
import { useHarness } from '../harness/use.ts';

describeInBrowser('the source view', () => {
  const harness = useHarness();
  const { edit, text, control, press, switchTo } = harness;
  const keys = () => harness.page.keyboard;
  const source = () => control('Content as JSON');
  const reveal = (pointer) =>
    harness.page.evaluate((pointer) => (window.state.props.value = { reveal: { pointer } }), pointer);

  async function offers() {
    await harness.page.getByRole('option').first().waitFor();
    return harness.page.locator('.cm-completionLabel').allInnerTexts();
  }

  test('text that does not parse survives a visit to the form', async () => {
    await edit({ initialView: 'source' });
    await source().fill('{"name": "Kettle" "price"');
    await harness.page.getByRole('button', { name: /^Line 1: .*comma/ }).waitFor();
    await switchTo('Form');
    await press('Fix it in the source');
    expect(await source().innerText()).toBe('{"name": "Kettle" "price"');
  });

  test('each view shows the other’s edits, and undo crosses them', async () => {
    await edit({ text: '{"name": "A"}' });
    await control('Name').fill('B');
    await switchTo('Source');
    expect(await source().innerText()).toBe('{"name": "B"}');
    await source().fill('{"name": "C"}');
    await switchTo('Form');
    expect(await control('Name').inputValue()).toBe('C');
    await switchTo('Source');
    await press('Undo');
    await press('Undo');
    expect([await source().innerText(), await text()]).toEqual(['{"name": "A"}', '{"name": "A"}']);
  });

  test('a keystroke leaves Windows line ends alone', async () => {
    const windows = original.replaceAll('\n', '\r\n');
    await edit({ initialView: 'source', text: windows });
    await reveal('/price');
    await keys().type('1');
    expect(await text()).toBe(windows.replace('24.50', '124.50'));
  });

  test('completion offers the keys that may still be written, then their values', async () => {
    await edit({ initialView: 'source', text: '{\n"note": null, "tags": [], "part": {"name": 1}}' });
    await source().press('Control+Home');
    await keys().press('ArrowRight');
    await keys().type('"');
    expect((await offers()).sort()).toEqual(['"name"', '"price"', '"shape"', '"status"', '"stock"']);
    await harness.page.getByRole('option', { name: /status/ }).click();
    await harness.page.getByRole('option', { name: /on sale/ }).click();
    expect(await text()).toContain('{"status": "on sale"\n"note"');
  });

  test('errors are marked at their values', async () => {
    await edit({ initialView: 'source', errors: [{ pointer: '/tags/1', message: 'Too short.' }] });
    await press('Line 8: Too short.');
    expect(await harness.page.locator('.cm-lintRange-error').innerText()).toBe('"gift"');
  });

  test('typing changes neither a read-only value nor a read-only editor', async () => {
    await edit({ initialView: 'source' });
    await reveal('/id');
    for (const key of ['1', 'Delete', 'End', 'ArrowLeft', '1', 'Backspace']) await keys().press(key);
    expect(await text()).toBe(original);
    await edit({ initialView: 'source', readOnly: true });
    await source().press('x');
    expect(await text()).toBe(original);
  });

  test('a text from outside replaces the one shown, and is not reported as an edit', async () => {
    await edit({ initialView: 'source' });
    await harness.page.evaluate(`state.text.value = '[1]'`);
    expect(await source().innerText()).toBe('[1]');
    expect(await harness.page.evaluate('state.changes')).toBe(0);
  });

  test('a source field stands alone, and Tab leaves it', async () => {
    await harness.page.evaluate('showSourceField()');
    await control('Schema').fill('{"a": 01}');
    await harness.page.getByRole('button', { name: /^Line 1/ }).waitFor();
    await keys().press('Tab');
    expect(await harness.page.evaluate('document.activeElement.textContent')).toMatch(/^Line 1/);
    expect(await text()).toBe('{"a": 01}');
  });
});
