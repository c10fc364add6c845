import { beforeAll, expect, test } from 'vitest';
import { RawJson } from '../../client/core/index.ts';
import { accessibilityFindings, describeInBrowser } from '../support/browser.ts';
import { addDocument, lineOf, startWorld } from '../support/world.ts';
import { button, eventually, hashOf, link, useWorkbench, waitForText } from './support.ts';

const goods = {
  type: 'object',
  properties: {
    label: { type: 'string' },
    price: { type: 'number', minimum: 0 },
    kind: { enum: ['tool', 'toy'] },
    origin: { type: 'string' },
    cost: { type: 'number' },
    size: { type: 'object', properties: { width: { type: 'number' } } },
  },
};
const fieldRules = [
  { role: 'editor_1', pointer: '/cost', access: 'hidden' },
  { role: 'editor_1', pointer: '/origin', access: 'read-only' },
];
const madeUp = '{"label":"Made up","price":1.10,"9":12345678901234567890123,"origin":"Nowhere","cost":777}';

const rowOf = (page, name) => page.getByRole('row').filter({ has: link(page, name) });

describeInBrowser('the table', () => {
  const visit = useWorkbench();
  let world, schema;
  beforeAll(async () => {
    world = await startWorld();
    schema = await world.addSchema('goods', goods, { fieldRules });
    await world.addUser('editor', [schema, 'editor_1']);
  });

  const lineIn = (name) => lineOf(world.admin, 'editor_1', name, 'goods');
  const stored = async (name) => (await lineIn(name)).source('/content');

  async function open(name) {
    await addDocument(schema, name, new RawJson(madeUp));
    return visit(world, 'editor', `${hashOf('table', 'goods')}?q=${name}`);
  }

  async function type(page, value, text, key = 'Enter') {
    await button(page, value).first().click();
    await page.locator('textarea').fill(text);
    await page.keyboard.press(key);
  }

  test('edits by keyboard are ordinary saves that keep every other digit, key and hidden value', async () => {
    const page = await open('hammer');
    await button(page, 'Made up').focus();
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    await page.locator('textarea').fill('0.10000000000000000000000001');
    await page.keyboard.press('Enter');
    await waitForText(page, 'Saved rev_1 of editor_1');
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    await page.getByLabel('kind in hammer').selectOption({ label: 'tool' });
    await page.keyboard.press('Tab');
    await waitForText(page, 'Saved rev_2 of editor_1');
    await type(page, 'Not set', '2.50');
    await waitForText(page, 'Saved rev_3 of editor_1');
    expect(await stored('hammer')).toBe(
      madeUp
        .replace('1.10', '0.10000000000000000000000001')
        .replace('"cost"', '"kind":"tool","size":{"width":2.50},"cost"'),
    );
  });

  test('a hidden field is not offered, a read-only one and a final line cannot be edited', async () => {
    const page = await open('kite');
    await waitForText(page, 'Nowhere');
    expect(await button(page, 'Nowhere').count()).toBe(0);
    expect(await accessibilityFindings(page)).toEqual([]);
    await button(page, 'Choose fields…').click();
    expect(await page.getByRole('dialog').innerText()).not.toContain('cost');
    await page.getByRole('checkbox', { name: '9' }).check();
    await button(page, 'Done').click();
    await page.reload();
    await button(page, '12345678901234567890123').waitFor();

    await lineIn('kite').submit({ final: true });
    await eventually(() => rowOf(page, 'kite').getByRole('button').count()).toBe(0);
    expect(await rowOf(page, 'kite').innerText()).toContain('Final');
  });

  test('a refused value stays in its cell with the reason, and Escape saves nothing', async () => {
    const page = await open('saw');
    await type(page, '1.10', '-1');
    await eventually(() => rowOf(page, 'saw').getByRole('alert').innerText()).toContain('0');
    expect(await page.locator('textarea').inputValue()).toBe('-1');
    await page.locator('textarea').fill('5');
    await page.keyboard.press('Escape');
    await type(page, 'Made up', 'Changed');
    await waitForText(page, 'Saved rev_1');
    expect(await stored('saw')).toBe(madeUp.replace('Made up', 'Changed'));
  });

  test("another's save is kept, and one to the same value is never overwritten unasked", async () => {
    const page = await open('drum');
    const theirSave = (from, to) =>
      stored('drum').then((text) => lineIn('drum').submit({ text: text.replace(from, to) }));

    await button(page, '1.10').click();
    await theirSave('Made up', 'Theirs');
    await page.locator('textarea').fill('2');
    await page.keyboard.press('Enter');
    await waitForText(page, 'Saved rev_2');
    expect(await stored('drum')).toContain('"label":"Theirs","price":2,');

    await button(page, 'Theirs').click();
    await theirSave('Theirs', 'Theirs again');
    await page.locator('textarea').fill('Mine');
    await page.keyboard.press('Enter');
    await waitForText(page, 'is now: Theirs again');
    expect(await stored('drum')).toContain('Theirs again');
    await button(page, 'Save mine').click();
    await waitForText(page, 'Saved rev_4');
    expect(await stored('drum')).toContain('"label":"Mine"');
  });

  test('a long list is drawn a page at a time, with the fields that its documents have', async () => {
    const many = await world.addSchema('many');
    const text = Array.from({ length: 60 }, (_, n) => JSON.stringify({ name: `item ${n + 100}`, n })).join(
      '\n',
    );
    await many.follow('documents').submit({ text }, { form: 'import' });
    const page = await visit(world, 'admin', hashOf('table', 'many'));
    await button(page, '24').waitFor();
    expect(await page.locator('tbody tr').count()).toBe(25);
    await button(page, 'Next').click();
    await button(page, '49').waitFor();
    await page.getByLabel('Order').selectOption('-name');
    await button(page, '59').waitFor();
  });
});
