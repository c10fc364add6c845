import { beforeAll, expect, test } from 'vitest';
import { button, eventually, hashOf, link, useWorkbench, waitForText } from '../../browser/support.ts';
import { describeInBrowser } from '../../support/browser.ts';
import { lineOf, startWorld } from '../../support/world.ts';

describeInBrowser('reloading the workbench', () => {
  const visit = useWorkbench();
  let world;
  beforeAll(async () => {
    world = await startWorld();
    const schema = await world.addSchema('many', { properties: { size: { type: 'number', minimum: 0 } } });
    const records = Array.from({ length: 30 }, (_, n) => ({ name: `item ${n + 10}`, size: n + 100 }));
    const text = records.map((record) => JSON.stringify(record)).join('\n');
    await schema.follow('documents').submit({ text }, { form: 'import' });
  });

  test("a list's page outlasts a reload and Back, and a new visit starts at the first", async () => {
    const page = await visit(world, 'admin', hashOf('browse', 'many'));
    await button(page, 'Next').click();
    await link(page, 'item 39').click();
    await link(page, 'editor_1').waitFor();
    await page.reload();
    await link(page, 'item 38').waitFor();

    await link(page, 'Open the document').click();
    await button(page, 'Save…').waitFor();
    await page.goBack();
    await link(page, 'item 38').waitFor();

    await link(page, 'Show as a table').click();
    await link(page, 'item 10').waitFor();
  });

  test('a refused cell comes back with what it was typed over, until it is saved', async () => {
    const page = await visit(world, 'admin', `${hashOf('table', 'many')}?q=item+10&role=editor_1`);
    const box = page.getByLabel('size in item 10');
    await button(page, '100').click();
    await box.fill('-1');
    await box.press('Enter');
    await eventually(() => page.getByRole('alert').innerText()).toContain('0');
    await lineOf(world.admin, 'editor_1', 'item 10', 'many').submit({ content: { size: 7 } });

    await page.reload();
    await waitForText(page, 'Not saved yet');
    expect(await box.inputValue()).toBe('-1');
    await box.fill('1');
    await box.press('Enter');
    await waitForText(page, 'is now: 7');
    await button(page, 'Save mine').click();
    await waitForText(page, 'Saved rev_2');

    await page.reload();
    await button(page, '1').waitFor();
  });
});
