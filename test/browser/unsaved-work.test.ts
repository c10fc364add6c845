import { beforeAll, expect, test } from 'vitest';
import { describeInBrowser } from '../support/browser.ts';
import { freePort } from '../support/ports.ts';
import { addDocument, lineOf, startExample, startWorld } from '../support/world.ts';
import { button, field, goTo, hashOf, link, save, signInOn, useWorkbench, waitForText } from './support.ts';

describeInBrowser('unsaved work', () => {
  const visit = useWorkbench();
  let world;
  beforeAll(async () => {
    world = await startExample();
  });

  /** Opens a new document, and changes `x` to 49. */
  async function startEditing(name, within = world) {
    await addDocument(within.schema, name, { x: 48, y: true, z: 'old' });
    const page = await visit(within, 'first editor', hashOf('edit', 'schema_a', name));
    await field(page, '/x').fill('49');
    return page;
  }
  const saveFirst = (name, content) => lineOf(world.admin, 'editor_1', name).submit({ content });
  const contentOf = async (name, { admin } = world) => (await lineOf(admin, 'editor_1', name)).data.content;

  test('it outlasts a reload and a visit to another screen, until it is discarded', async () => {
    const page = await startEditing('reload');
    await page.reload();
    expect(await field(page, '/x').inputValue()).toBe('49');
    await link(page, 'My work').click();
    await link(page.getByRole('region', { name: 'Not saved yet' }), 'reload').click();
    expect(await field(page, '/x').inputValue()).toBe('49');
    await button(page, 'Discard').click();
    await button(page, 'Discard them').click();
    await page.reload();
    expect(await field(page, '/x').inputValue()).toBe('48');
  });

  test('when somebody saved first, the merge opens with the work and its message', async () => {
    const page = await startEditing('conflict');
    await saveFirst('conflict', { x: 60, y: true, z: 'theirs' });
    await save(page, { message: 'Mine is right' });
    await waitForText(page, 'Somebody saved first.');
    await page.getByRole('button', { name: 'Your changes' }).click();
    await save(page);
    await waitForText(page, 'Saved rev_2 of editor_1.');
    const { data } = await lineOf(world.admin, 'editor_1', 'conflict').follow('latest-version');
    expect(data).toMatchObject({ message: 'Mine is right', content: { x: 49, y: true, z: 'theirs' } });
    expect(await field(page, '/z').inputValue()).toBe('theirs');
  });

  test("somebody's save is announced at once, and can be merged in to go on editing", async () => {
    const page = await startEditing('live');
    await saveFirst('live', { x: 48, y: false, z: 'old' });
    await waitForText(page, 'admin saved rev_1 while you were editing.');
    await button(page, 'Merge now').click();
    await button(page, 'Edit the result').click();
    await field(page, '/z').fill('new');
    await save(page);
    await waitForText(page, 'Saved rev_2 of editor_1.');
    expect(await contentOf('live')).toEqual({ x: 49, y: false, z: 'new' });
  });

  test('a save that arrives before the first keystroke on an opened revision is not overwritten', async () => {
    await addDocument(world.schema, 'pinned', { x: 48, y: true });
    const page = await visit(
      world,
      'first editor',
      hashOf('edit', 'schema_a', 'pinned', 'editor_1', 'initial'),
    );
    await field(page, '/x').waitFor();
    await saveFirst('pinned', { x: 48, y: false });
    await link(page, 'Open the newest').waitFor();
    await field(page, '/x').fill('49');
    await save(page);
    await waitForText(page, 'No open conflicts');
    await save(page);
    await waitForText(page, 'Saved rev_2 of editor_1.');
    expect(await contentOf('pinned')).toEqual({ x: 49, y: false });
  });

  test('it outlasts a sign-in that has run out', async () => {
    const page = await startEditing('expired');
    await page.keyboard.press('Control+s');
    await button(page, 'Save as rev_1').waitFor();
    await page.context().clearCookies();
    await page.keyboard.press('Enter');
    await page.getByRole('dialog', { name: 'Sign in again' }).waitFor();
    await signInOn(page, 'first editor');
    await button(page, 'Save as rev_1').click();
    await waitForText(page, 'Saved rev_1 of editor_1.');
    expect(await contentOf('expired')).toMatchObject({ x: 49 });
  });

  test('it is not shown to the next user of the browser', async () => {
    const page = await startEditing('private');
    await button(page, 'first editor').click();
    await button(page, 'Sign out').click();
    await signInOn(page, 'admin');
    await goTo(page, 'edit', 'schema_a', 'private', 'editor_1');
    expect(await field(page, '/x').inputValue()).toBe('48');
  });

  test('it outlasts a server that is down, and is saved once that is back', async () => {
    const port = await freePort();
    const before = await startExample({ port });
    const page = await startEditing('down', before);
    await before.close();
    await waitForText(page, 'You can go on editing');
    await field(page, '/z').fill('typed offline');
    await save(page);
    await waitForText(page.getByRole('dialog'), 'The server cannot be reached.');

    const after = await startWorld({ store: before.store, port });
    await button(page, 'Save as rev_1').click();
    await waitForText(page, 'Saved rev_1 of editor_1.');
    await page.getByText('You can go on editing').waitFor({ state: 'detached' });
    expect(await contentOf('down', after)).toEqual({ x: 49, y: true, z: 'typed offline' });
  });

  test('a browser without room for it says so, and keeps it while the page is open', async () => {
    const page = await startEditing('full');
    await page.evaluate(() => {
      for (let size = 2 ** 22, count = 0; size >= 1;) {
        try {
          localStorage.setItem(String(count++), 'x'.repeat(size));
        } catch {
          size /= 2;
        }
      }
    });
    await field(page, '/z').fill('longer than the room that is left');
    await waitForText(page, 'This browser has no room');
    await link(page, 'History').click();
    await link(page, /^Edit$/).click();
    expect(await field(page, '/z').inputValue()).toBe('longer than the room that is left');
  });
});
