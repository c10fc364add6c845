import { beforeAll, expect, test } from 'vitest';
import { accessibilityFindings, describeInBrowser } from '../support/browser.ts';
import { addDocument, lineOf, startWorld } from '../support/world.ts';
import { button, eventually, field, goTo, hashOf, link, save, useWorkbench, waitForText } from './support.ts';

const group = (page, name) => page.getByRole('group', { name, exact: true });

const ticket = {
  properties: {
    text: { type: 'string', title: 'Ticket' },
    topic: {
      title: 'Topic',
      oneOf: ['Delivery', 'Refund', 'Billing'].map((title) => ({ const: title[0], title })),
    },
  },
};

describeInBrowser('the review', () => {
  const visit = useWorkbench();
  let world, schema;
  beforeAll(async () => {
    world = await startWorld();
    await world.admin.follow('roles').submit({ name: 'editor_3' });
    const roles = ['editor_1', 'editor_2', 'editor_3', 'reviewer'];
    schema = await world.addSchema('tickets', ticket, { roles, review: 'adjudicate' });
    await world.addUser('reviewer', [schema, 'reviewer']);
  });

  /** Adds a made-up document, and each editor's final as the members that they changed. */
  async function ready(name, initial, ...edits) {
    await addDocument(schema, name, initial);
    for (const [index, edit] of edits.entries()) {
      const content = { ...initial, ...edit };
      await lineOf(world.admin, `editor_${index + 1}`, name, 'tickets').submit({ content, final: true });
    }
  }

  async function finalOf(page, name) {
    await waitForText(page, 'No open conflicts');
    await save(page);
    await waitForText(page, 'This document is final');
    return (await lineOf(world.admin, 'reviewer', name, 'tickets')).data.content;
  }

  test('it shows the document with each conflict in its place, takes number keys, and rejects a change', async () => {
    const people = (age) => [
      { name: 'First', age: 1 },
      { name: 'Second', age },
    ];
    const initial = { text: 'Where is my parcel?', topic: 'D', people: people(2) };
    const edits = [{ people: people(3) }, { topic: 'R' }, { topic: 'R' }].map((edit) => ({
      ...edit,
      urgent: true,
    }));
    await ready('keys', initial, ...edits);
    const page = await visit(world, 'reviewer', hashOf('review', 'tickets', 'keys'));
    await waitForText(page.getByRole('region', { name: 'Document' }), 'Where is my parcel?');
    expect(await group(page, 'Topic').innerText()).toMatch(
      /2 ×\s+editor_2, editor_3\s+Refund[^]*Delivery[^]*Billing/,
    );
    await group(page, 'people › Second › age').waitFor();
    expect(await accessibilityFindings(page)).toEqual([]);

    await page.keyboard.type('12');
    await button(page, 'Reject the change to urgent').click();
    expect(await finalOf(page, 'keys')).toEqual({ ...initial, topic: 'R', people: people(3) });
  });

  test('a text marks deletions, folds what is unchanged, and is settled passage by passage', async () => {
    const middle = `${'This sentence stays as it is. '.repeat(20)}Folded away. ${'So does this one. '.repeat(20)}`;
    const text = (first, last) => ({ text: `It came ${first}. ${middle}Please ${last}.` });
    await ready('passages', text('very late', 'call'), text('late', 'write'), text('broken', 'refund'));
    const page = await visit(world, 'reviewer', hashOf('review', 'tickets', 'passages'));
    expect(await group(page, 'Ticket').locator('del').first().innerText()).toContain('very');
    expect(await group(page, 'Ticket').innerText()).not.toContain('Folded away');
    await page.keyboard.type('p12');
    expect(await finalOf(page, 'passages')).toEqual(text('late', 'refund'));
  });

  test('a conflict far into a long document is unfolded, and the keys lead from page to page', async () => {
    const rows = (value) => ({
      rows: Array.from({ length: 300 }, (_, id) => ({ id, n: id % 12 === 11 ? value : 0 })),
    });
    await ready('long', rows(0), rows(1), rows(2));
    const page = await visit(world, 'reviewer', hashOf('review', 'tickets', 'long'));
    await group(page, 'rows › 11 › n').waitFor();
    await page.keyboard.type('2'.repeat(25));
    expect(await finalOf(page, 'long')).toEqual(rows(2));
  });

  test('it opens by every way in to a document that is ready, and a final without it is warned of', async () => {
    await ready('ways', { text: 'Findable', topic: 'D' }, {}, {}, { topic: 'R' });
    const page = await visit(world, 'reviewer');
    const ways = [
      [[], () => link(page.getByRole('region', { name: 'Waiting for you' }), 'ways').click()],
      [[], () => link(page, 'Marked ways as final').first().click()],
      [['browse', 'tickets', 'ways'], () => link(page, 'Open the document').click()],
      [['browse', 'tickets', 'ways', 'reviewer'], () => link(page, 'initial').click()],
      [['table', 'tickets'], () => link(page, 'ways').click()],
      [[], () => goTo(page, 'edit', 'tickets', 'ways')],
      [
        [],
        async () => {
          await page.getByRole('searchbox').fill('Findable');
          await link(page.getByRole('region', { name: 'Search results' }), 'editor_1').click();
        },
      ],
    ];
    for (const [start, enter] of ways) {
      await goTo(page, ...start);
      await enter();
      await eventually(() => new URL(page.url()).hash).toBe(hashOf('review', 'tickets', 'ways'));
    }

    await link(page, /^Edit$/).click();
    await field(page, '/text').waitFor();
    await page.keyboard.press('Control+s');
    await page.getByLabel('Mark as final').check();
    await waitForText(
      page.getByRole('dialog'),
      'leaves out the newest work of editor_1, editor_2, editor_3.',
    );
    await link(page, 'Review it').click();
    await group(page, 'Topic').waitFor();
  });

  test('a schema is set up for blind labelling in plain words, and unfinished work is saved with its errors', async () => {
    const labels = await world.addSchema('labels', {
      required: ['label'],
      properties: { note: { type: 'string' } },
    });
    const page = await visit(world, 'admin', hashOf('manage', 'schemas', 'labels', 'settings'));
    await page.getByLabel('Editors work blind').check();
    await page.getByLabel(/Decide every difference\s*Suggested for blind work/).check();
    await page.getByLabel('Only in finals').check();
    await button(page, 'Save').click();
    await waitForText(page, 'The settings were saved.');
    expect((await labels.refresh()).data).toMatchObject({
      blind: true,
      review: 'adjudicate',
      validation: 'finals',
    });

    await link(page, 'Field rules').click();
    await button(page, 'Add a rule').click();
    await page.getByLabel('Field', { exact: true }).fill('/ntoe');
    await button(page, 'Save').click();
    await waitForText(page, 'does not describe /ntoe');

    await addDocument(labels, 'one', {});
    await goTo(page, 'edit', 'labels', 'one');
    await field(page, '/note').fill('half done');
    await button(page, '1 problem').waitFor();
    await save(page);
    await waitForText(page, 'It does not meet the schema yet');
  });
});
