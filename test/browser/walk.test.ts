import { expect, test } from 'vitest';
import { describeInBrowser } from '../support/browser.ts';
import { freePort } from '../support/ports.ts';
import { documentOf, lineOf, startExample } from '../support/world.ts';
import { button, field, goTo, hashOf, link, save, useWorkbench, waitForText } from './support.ts';

const column = (page, name) => page.getByRole('region', { name, exact: true });

async function pickEditAndSave(page, world) {
  await link(page, 'Documents').click();
  for (const [list, name] of [
    ['Schema', 'schema_a'],
    ['Document', 'foo'],
    ['Role', 'editor_1'],
    ['Revision', 'initial'],
  ]) {
    await link(column(page, list), name).click();
  }
  await field(page, '/x').fill('49');
  await save(page);
  await waitForText(page, 'Saved rev_1 of editor_1.');
  expect((await lineOf(world.admin, 'editor_1')).source('/content')).toBe('{"x":49,"y":true}');
}

describeInBrowser('the walk through the workbench', () => {
  const visit = useWorkbench();

  test('two editors work on a document, and a reviewer sends one back, settles a conflict and makes the final', async () => {
    const world = await startExample();
    const first = await visit(world, 'first editor');
    await link(column(first, 'Waiting for you'), 'foo').click();
    await field(first, '/x').fill('49');
    await first.keyboard.press('Control+s');
    const dialog = first.getByRole('dialog', { name: 'Save rev_1 of editor_1' });
    expect(await dialog.getByRole('listitem').innerText()).toMatch(/x\s+−\s+48\s+\+\s+49/);
    await first.keyboard.type('Counted again');
    await first.keyboard.press('Control+s');
    await waitForText(first, 'Saved rev_1 of editor_1.');
    await save(first, { final: true });
    await waitForText(first, 'This line is final.');
    expect(await button(first, 'Save…').count()).toBe(0);

    const second = await visit(world, 'second editor', hashOf('edit', 'schema_a', 'foo'));
    await second.getByRole('tab', { name: 'Source' }).click();
    await second.getByRole('textbox', { name: 'Content as JSON' }).fill('{"x": 50, "y": true, "z": "draft"}');
    await save(second, { final: true });
    await waitForText(second, 'This line is final.');

    const reviewer = await visit(world, 'reviewer');
    await link(column(reviewer, 'Waiting for you'), 'foo').click();
    await button(reviewer.getByRole('group', { name: 'editor_2' }), 'Send back').click();
    await reviewer.keyboard.type('Finish the note');
    await reviewer.keyboard.press('Enter');

    await waitForText(second, 'Finish the note');
    await second.getByRole('tab', { name: 'Form' }).click();
    await field(second, '/z').fill('checked');
    await save(second, { final: true });

    await waitForText(column(reviewer, 'Already merged'), 'checked');
    await waitForText(reviewer, '1 conflict to settle');
    await reviewer.getByRole('group', { name: 'x', exact: true }).press('1');
    await waitForText(reviewer, 'No open conflicts');
    await save(reviewer);
    await waitForText(reviewer, 'This document is final');

    const final = await documentOf(world.admin).follow('final');
    expect(final.source('/content')).toBe('{"x":49,"y":true,"z":"checked"}');
    expect(final.data.merged).toHaveLength(2);

    await link(reviewer, 'History').click();
    await reviewer.getByRole('tab', { name: 'Who set what' }).click();
    expect(await reviewer.getByRole('row', { name: /^x/ }).innerText()).toContain('first editor');
    expect(await reviewer.getByRole('row', { name: /^z/ }).innerText()).toContain('second editor');
    expect(await reviewer.locator('.graph circle').count()).toBe(7);
    expect(await reviewer.locator('.graph path').count()).toBe(8);
  });

  test.each(['flat', 'nested', 'grouped', 'opaque'])('it is the same on the %s layout', async (layout) => {
    const world = await startExample({ layout });
    const page = await visit(world, 'first editor');
    await pickEditAndSave(page, world);
    expect(new URL(page.url()).hash).toBe('#/edit/schema_a/foo/editor_1');
    await page.goBack();
    await link(column(page, 'Revision'), 'rev_1').waitFor();

    const revision = await lineOf(world.admin, 'editor_1').follow('latest-version');
    await goTo(page, 'open', revision.link('self').href);
    await page.getByRole('heading', { name: 'editor_1 · rev_1' }).waitFor();
    await waitForText(page, 'Changed');
  });

  test('it works under a path prefix, and asks for nothing outside it', async () => {
    const port = await freePort();
    const url = `http://127.0.0.1:${port}/team/recension/`;
    const world = await startExample({ port, publicUrl: url });
    const page = await visit({ url }, 'first editor');
    const asked = [];
    page.on('request', (request) => asked.push(request.url()));
    await page.reload();
    await pickEditAndSave(page, world);
    expect(asked.length).toBeGreaterThan(10);
    expect(asked.filter((one) => !one.startsWith(url))).toEqual([]);
  });
});
