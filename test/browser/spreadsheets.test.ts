import { readFile } from 'node:fs/promises';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { accessibilityFindings, describeInBrowser } from '../support/browser.ts';
import { startWorld } from '../support/world.ts';
import { button, drop, hashOf, useWorkbench, waitForText } from './support.ts';

describeInBrowser('spreadsheets in the workbench', () => {
  const visit = useWorkbench();

  test('the columns are previewed and settled, a long file is imported as a job, and a zip comes back', async () => {
    const world = await startWorld();
    const properties = {
      code: { type: 'string' },
      price: { type: 'number' },
      sown: { type: 'string', format: 'date' },
    };
    await world.addSchema('plants', { properties });
    const page = await visit(world, 'admin', hashOf('manage', 'schemas', 'plants', 'files'));
    const rows =
      'Plants\nPlant;Code;Price;Sown;Colour\nbeds/rose;007;3,5;03/04/2026;red\nfern;012;12;23/04/2026;green\n';
    await drop(page, '.drop-zone', { 'plants.csv': rows + '\n'.repeat(33_000) });
    await waitForText(page, 'can be 2026-04-03 or 2026-03-04');
    await waitForText(page, 'ignored: Plant (A), Colour (E)');
    expect(await accessibilityFindings(page)).toEqual([]);

    await page.getByLabel("The column with the documents' names").selectOption('Plant');
    await page.getByLabel('the order of day and month').selectOption('dmy');
    await waitForText(page, '"2026-04-03"');
    await button(page, 'Import').click();
    await waitForText(page, 'Everything was imported');
    expect((await world.admin.follow('jobs')).embedded('item')).toHaveLength(1);

    await page.getByLabel('What to export').selectOption('editor_1');
    await page.getByLabel('Format', { exact: true }).selectOption('zip');
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()]);
    const files = unzipSync(await readFile(await download.path()));
    expect(Object.keys(files).sort()).toEqual(['beds/rose.json', 'fern.json']);
    expect(JSON.parse(strFromU8(files['beds/rose.json']))).toEqual({
      code: '007',
      price: 3.5,
      sown: '2026-04-03',
    });
  });
});
