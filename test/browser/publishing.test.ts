import { readFile } from 'node:fs/promises';
import { beforeAll, expect, test } from 'vitest';
import { accessibilityFindings, describeInBrowser } from '../support/browser.ts';
import { addDocument, documentOf, lineOf, namesIn, startWorld } from '../support/world.ts';
import { button, eventually, goTo, hashOf, link, useWorkbench, waitForText } from './support.ts';

const region = (page, name) => page.getByRole('region', { name, exact: true });

describeInBrowser('publishing', () => {
  const visit = useWorkbench();
  let world;
  beforeAll(async () => {
    world = await startWorld();
  });

  async function finalise(schema, name, text) {
    const line = await lineOf(world.admin, 'reviewer', name, schema);
    if (line.data.final) await line.submit({}, { form: 'reopen' });
    await (await line.refresh()).submit({ text, final: true });
  }

  test('a release is previewed, made, compared, exported and gone back to, and a document is unpublished', async () => {
    const schema = await world.addSchema('prices');
    for (const name of ['tea', 'jam']) await addDocument(schema, name, {});
    await finalise('prices', 'tea', '{"price":1.10}');
    await schema.follow('releases').submit({ name: 'one' });
    await finalise('prices', 'tea', '{"price":1.20}');
    await finalise('prices', 'jam', '{"price":3}');

    const page = await visit(world, 'admin', hashOf('manage', 'schemas', 'prices', 'releases'));
    const preview = region(page, 'What a new release would change');
    await waitForText(preview, 'jam');
    expect(await preview.innerText()).toMatch(/Changed\s+tea[^]*1\.10[^]*1\.20[^]*Added\s+jam/);
    expect(await accessibilityFindings(page)).toEqual([]);
    await button(page, 'Make a release').click();
    await page.keyboard.type('two\n');
    await waitForText(preview, 'Nothing has changed.');

    const row = (name) =>
      region(page, 'Releases')
        .getByRole('listitem')
        .filter({ has: link(page, name) });
    await button(row('two'), 'Changes').click();
    await waitForText(page.getByRole('dialog'), '1.20');
    await page.keyboard.press('Escape');
    const [download] = await Promise.all([page.waitForEvent('download'), link(row('one'), 'Export').click()]);
    expect(await readFile(await download.path(), 'utf8')).toBe('{"name":"tea","content":{"price":1.10}}\n');
    await button(row('one'), 'Put in use').click();
    await button(page.getByRole('dialog'), 'Put in use').click();
    await waitForText(preview, 'Compared with one');
    expect((await (await schema.refresh()).follow('current')).data.name).toBe('one');

    await goTo(page, 'edit', 'prices', 'jam');
    await button(page, 'Published…').click();
    await button(page, 'Unpublish').click();
    await waitForText(page, 'Not published');
    expect(await namesIn(schema.follow('published'))).toEqual(['tea']);
  });

  test("a reader's role is set up and given, and its holder is led to what is published", async () => {
    await world.admin.follow('roles').submit({ name: 'shop' });
    const schema = await world.addSchema('menu');
    await addDocument(schema, 'soup', {});
    await finalise('menu', 'soup', '{"name":"Made-up soup"}');
    await documentOf(world.admin, 'soup', 'menu').follow('comments').submit({ text: 'For the team' });
    await world.addUser('waiter');

    const admin = await visit(world, 'admin', hashOf('manage', 'schemas', 'menu', 'settings'));
    await admin.getByRole('group', { name: 'Roles that read only' }).getByLabel('shop').check();
    await admin.getByLabel('One person works in only one line').check();
    await button(admin, 'Save').click();
    await waitForText(admin, 'The settings were saved.');
    expect((await schema.refresh()).data).toMatchObject({
      readers: ['shop'],
      separateDuties: true,
      public: false,
    });
    await link(admin, 'Team').click();
    await button(admin, 'Give a role').click();
    await admin.getByLabel('User', { exact: true }).fill('waiter');
    await admin.getByLabel('Role', { exact: true }).selectOption('shop');
    await button(admin, 'Assign').click();
    await waitForText(region(admin, 'Who has which role'), 'waiter');

    const page = await visit(world, 'waiter');
    await link(region(page, 'Published for you to read'), 'menu').click();
    await link(page, 'soup').click();
    await waitForText(page, 'Made-up soup');
    expect(await accessibilityFindings(page)).toEqual([]);
    for (const steps of [
      ['browse', 'menu'],
      ['table', 'menu'],
      ['manage', 'schemas', 'menu'],
    ]) {
      await goTo(page, ...steps);
      await eventually(() => new URL(page.url()).hash).toBe(hashOf('published', 'menu'));
      await link(page, 'soup').waitFor();
    }
    await goTo(page);
    await waitForText(page, 'Published for you to read');
    await page.locator('.spinner').first().waitFor({ state: 'detached' });
    expect(await page.getByRole('alert').count()).toBe(0);
  });
});
