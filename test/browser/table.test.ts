import { beforeAll, expect, test } from 'vitest';
import { RawJson } from '../../client/core/index.ts';
import { accessibilityFindings, describeInBrowser } from '../support/browser.ts';
import { addDocument, lineOf, namesIn, startWorld } from '../support/world.ts';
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
    await page.getByLabel('Order').selectOption('-natural');
    await button(page, '59').waitFor();
  });

  async function addTickets(name, count) {
    const tickets = await world.addSchema(name, goods, { columns: ['/price', '/kind'] });
    const records = Array.from({ length: count }, (_, n) => ({
      name: `item ${n + 100}`,
      label: 'Made up',
      price: (n * 7) % count,
      kind: n % 3 ? 'tool' : 'toy',
    }));
    const text = records.map((record) => JSON.stringify(record)).join('\n');
    await tickets.follow('documents').submit({ text }, { form: 'import' });
    return tickets;
  }
  const namesOn = (page) => page.locator('tbody th').allInnerTexts();

  test("it starts with the schema's columns, and takes one request for each page, order and filter", async () => {
    await world.addUser('sorter', [await addTickets('sorted', 30), 'editor_2']);
    const page = await visit(world, 'sorter', hashOf('table', 'sorted'));
    await link(page, 'item 124').waitFor();
    expect(await page.locator('thead th').allInnerTexts()).toEqual(['Document', 'price', 'kind', 'Line']);

    // A reload for a live update asks for a page again, so each address counts once.
    const asked = new Set();
    page.on('request', (request) => request.resourceType() === 'fetch' && asked.add(request.url()));
    await button(page, 'Next').click();
    await link(page, 'item 129').waitFor();
    await button(page, 'price').click();
    await eventually(async () => (await namesOn(page))[1]).toBe('item 113');
    await page.getByLabel('Comparison').selectOption('lt');
    await page.getByLabel('Value to compare with').fill('4');
    await button(page, 'Filter').click();
    await eventually(() => namesOn(page)).toEqual(['item 100', 'item 113', 'item 126', 'item 109']);
    await page.getByLabel('Field to filter by').selectOption('/kind');
    await page.getByLabel('Comparison').selectOption('eq');
    await page.getByLabel('Value to compare with').selectOption({ label: 'toy' });
    await button(page, 'Filter').click();
    await eventually(() => namesOn(page)).toEqual(['item 100', 'item 109']);
    expect([...asked].filter((url) => /cursor|sort=%2Fprice/.test(url))).toHaveLength(4);
    expect(asked.size).toBeLessThanOrEqual(5);

    await button(page, 'Remove the filter price < 4').click();
    await eventually(async () => (await namesOn(page)).length).toBe(10);
    await page.getByLabel('Select item 109').check();
    expect(await accessibilityFindings(page)).toEqual([]);
  });

  test("selected rows are assigned and finalised, and the decider's never drop the editors' work", async () => {
    const tickets = await addTickets('bulk', 3);
    const helper = await world.addUser('helper');
    const page = await visit(world, 'admin', hashOf('table', 'bulk'));
    await page.getByLabel('Select every row of this page').check();
    await page.getByLabel('Select item 102').uncheck();
    await button(page, 'Assign…').click();
    await page.getByRole('dialog').getByLabel('User').fill('helper');
    await button(page, 'Assign').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await namesIn(helper.follow('documents'))).toEqual(['item 100', 'item 101']);

    async function finaliseAll() {
      await page.getByLabel('Select every row of this page').check();
      await button(page, 'Mark as final…').click();
      await button(page, 'Mark as final').click();
    }
    await finaliseAll();
    await eventually(() => page.locator('tbody').getByText('Final').count()).toBe(3);

    const second = (name) => lineOf(world.admin, 'editor_2', name, 'bulk');
    await second('item 100').submit({ content: { price: 99 }, final: true });
    await second('item 101').submit({ content: { price: 98 } });
    await second('item 102').submit({ final: true });
    await page.getByLabel('Line', { exact: true }).selectOption('reviewer');
    await page.locator('tbody').getByText('reviewer').first().waitFor();
    await finaliseAll();
    await waitForText(page, 'Done: 2 of 3.');
    await waitForText(page, 'Review it.');
    const documents = tickets.follow('documents');
    expect((await documents.find('item 100')).data).toMatchObject({
      status: 'final',
      content: { price: 99 },
    });
    expect((await documents.find('item 101')).data.status).toBe('in-progress');
  });
});
