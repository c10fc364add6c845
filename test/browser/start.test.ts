import { expect, test } from 'vitest';
import { accessibilityFindings, describeInBrowser } from '../support/browser.ts';
import { password, startWorld } from '../support/world.ts';
import { button, drop, figure, link, useWorkbench, waitForText } from './support.ts';

const messages = ['The parcel is late.', 'I was charged twice.', 'Please pay me back.'];

describeInBrowser('starting in an empty store', () => {
  const visit = useWorkbench();

  test("made-up records without names, labels or a schema are in an editor's hands within ten actions", async () => {
    const world = await startWorld();
    const admin = await visit(world, 'admin');
    const records = messages.map((text) => JSON.stringify({ text })).join('\n');
    let editor, invitation;

    // An action is a drop, a click, a field that is filled in, or a link that is passed on and opened.
    const actions = [
      () => drop(admin, '.drop-zone', { 'tickets.jsonl': records }),
      () => admin.getByLabel('Labels for the editors').fill('delivery, billing, refund'),
      async () => {
        await admin.getByLabel('Two editors answer apart').check();
        expect(await admin.getByRole('textbox', { name: 'JSON Schema' }).innerText()).toContain('"required"');
        expect((await world.admin.follow('schemas')).embedded('item')).toEqual([]);
        expect(await accessibilityFindings(admin)).toEqual([]);
      },
      () => button(admin, 'Add the schema and import').click(),
      async () => {
        await button(admin, 'Invite an editor').click();
        invitation = await admin.getByLabel('Link for an editor').inputValue();
        await waitForText(admin, 'Everything was imported.');
      },
      async () => (editor = await visit({ url: invitation })),
      () => editor.locator('[name=name]').fill('newcomer'),
      () => editor.locator('[name=password]').fill(password),
      () => editor.keyboard.press('Enter'),
      () => link(editor, 'Start working').click(),
    ];
    for (const act of actions) await act();
    expect(actions.length).toBeLessThanOrEqual(10);

    await editor.getByRole('radio', { name: 'billing' }).waitFor();
    await editor.keyboard.type('2\n');
    await waitForText(editor, 'Finished: 1');
    expect(await figure(admin, 'Created')).toBe('3');
    const schema = await world.admin.follow('schemas').find('tickets');
    expect(schema.data).toMatchObject({
      blind: true,
      review: 'adjudicate',
      separateDuties: true,
      validation: 'finals',
      content: { required: ['text', 'label'] },
    });
    await link(editor, 'Hand back and stop').click();
    await waitForText(editor, messages[2]);
  });

  test('a spreadsheet becomes a schema for one editor, with documents that are named by their ids', async () => {
    const world = await startWorld();
    const page = await visit(world, 'admin');
    await drop(page, '.drop-zone', { 'parts.csv': 'id,title,price\nA1,Bolt,1.10\nA2,Nut,0.25\n' });
    await page.getByLabel('One editor').check();
    await button(page, 'Add the schema and import').click();
    await waitForText(page, 'Everything was imported.');
    const schema = await world.admin.follow('schemas').find('parts');
    expect(schema.data.roles).toEqual(['editor_1', 'reviewer']);
    const document = await schema.follow('documents').find('A1');
    expect(document.source('/content')).toBe('{"id":"A1","title":"Bolt","price":1.10}');
    expect(document.data.valid).toBe(true);
  });
});
