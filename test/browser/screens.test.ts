import { beforeAll, expect, test } from 'vitest';
import { describeInBrowser } from '../support/browser.ts';
import { addDocument, documentOf, lineOf, startExample } from '../support/world.ts';
import {
  button,
  eventually,
  field,
  goTo,
  hashOf,
  link,
  save,
  signInOn,
  useWorkbench,
  waitForText,
} from './support.ts';

const region = (page, name) => page.getByRole('region', { name, exact: true });

describeInBrowser("the workbench's screens", () => {
  const visit = useWorkbench();
  let world;
  beforeAll(async () => {
    world = await startExample();
  });

  test('a wrong password is refused in words, and the shared address is kept for the right one', async () => {
    const page = await visit(world, undefined, hashOf('history', 'schema_a', 'foo'));
    await page.getByLabel('Name').fill('reviewer');
    await page.getByLabel('Password').fill('not the password');
    await page.keyboard.press('Enter');
    expect(await page.getByRole('alert').innerText()).toMatch(/password/);
    await signInOn(page, 'reviewer');
    await waitForText(page, 'The document began here');
    expect(await page.evaluate(() => document.cookie)).toBe('');
  });

  test('a list draws one page, turns, and keeps its filter in the address', async () => {
    const schema = await world.addSchema('many');
    for (let number = 10; number < 40; number++) await addDocument(schema, `item ${number}`, {});
    const page = await visit(world, 'admin', hashOf('browse', 'many'));
    const rows = region(page, 'Document').getByRole('listitem');
    await eventually(() => rows.count()).toBe(25);
    await button(page, 'Next').click();
    await link(page, 'item 39').click();
    expect(await rows.count()).toBe(5);
    await page.reload();
    await page.locator('[aria-current]', { hasText: 'item 39' }).waitFor();

    await page.getByLabel('Filter documents').fill('item 2');
    await eventually(() => rows.count()).toBe(10);
    await page.reload();
    await eventually(() => rows.count()).toBe(10);
    await page.getByLabel('Status').selectOption('final');
    await waitForText(page, 'Nothing matches');
  });

  test('search finds content, and leads to its field', async () => {
    await addDocument(world.schema, 'found', { x: 1, y: true, z: 'Crème brûlée' });
    const page = await visit(world, 'first editor');
    await page.getByRole('searchbox').fill('brulee');
    await link(region(page, 'Search results'), 'editor_1').click();
    await eventually(() => page.evaluate(() => document.activeElement.value)).toBe('Crème brûlée');
  });

  test("the server's errors show at their field as one types, and hold up the save", async () => {
    const schema = await world.addSchema('limits', { properties: { size: { type: 'number', maximum: 10 } } });
    await addDocument(schema, 'box', { size: 1 });
    const page = await visit(world, 'admin', hashOf('edit', 'limits', 'box'));
    await field(page, '/size').fill('11');
    const error = page.locator('[data-pointer="/size"] .field-error');
    expect(await error.innerText()).toContain('10');
    await save(page);
    await waitForText(page.getByRole('dialog').getByRole('alert'), await error.innerText());
    await button(page, 'Keep editing').click();
    await field(page, '/size').fill('9');
    await error.waitFor({ state: 'detached' });
  });

  test('hidden fields are absent, only those that a rule protects are locked, and a save keeps both', async () => {
    const properties = {
      name: { type: 'string', readOnly: true },
      code: { type: 'string' },
      cost: { type: 'string' },
    };
    const fieldRules = [
      { role: 'editor_1', pointer: '/cost', access: 'hidden' },
      { role: 'editor_1', pointer: '/code', access: 'read-only' },
    ];
    const schema = await world.addSchema('ruled', { properties }, { fieldRules });
    await addDocument(schema, 'part', { name: 'bolt', code: 'B1', cost: 'marker' });
    await world.addUser('restricted', [schema, 'editor_1']);
    const page = await visit(world, 'restricted', hashOf('edit', 'ruled', 'part'));
    await field(page, '/name').fill('nut');
    expect(await field(page, '/code').isEditable()).toBe(false);
    expect(await page.locator('main').innerText()).not.toMatch(/cost|marker/i);
    await save(page);
    await waitForText(page, 'Saved rev_1');
    const { data } = await lineOf(world.admin, 'editor_1', 'part', 'ruled');
    expect(data.content).toEqual({ name: 'nut', code: 'B1', cost: 'marker' });
  });

  test("another role's line can be read but not changed, and follows its saves", async () => {
    const page = await visit(world, 'first editor', hashOf('edit', 'schema_a', 'foo', 'editor_2'));
    expect(await field(page, '/x').isEditable()).toBe(false);
    expect(await button(page, 'Save…').count()).toBe(0);
    expect(await link(page, 'Review').count()).toBe(0);
    await lineOf(world.editor2, 'editor_2').submit({ content: { x: 7, y: true } });
    await eventually(() => field(page, '/x').inputValue()).toBe('7');
  });

  test('a comment sits beside its field, gets a reply live, and can be resolved', async () => {
    const page = await visit(world, 'first editor', hashOf('edit', 'schema_a', 'foo'));
    await button(page, 'Comment on x').click();
    await page.keyboard.type('Is this in metres?');
    await page.keyboard.press('Control+Enter');
    await button(page, 'Comments on x: 1').waitFor();
    const [comment] = (await documentOf(world.reviewer).follow('comments')).embedded('item');
    expect(comment.data).toMatchObject({ text: 'Is this in metres?', pointer: '/x' });
    await comment.submit({ text: 'In feet.' }, { form: 'reply' });
    const beside = page.locator('[data-pointer="/x"]');
    await waitForText(beside, 'In feet.');
    await button(beside, 'Resolve').click();
    await waitForText(page, 'Resolved: 1');
  });

  test('history compares any two revisions, and starts again from an old one', async () => {
    await addDocument(world.schema, 'past', { x: 1, y: true });
    for (const x of [2, 3, 4])
      await lineOf(world.editor1, 'editor_1', 'past').submit({ content: { x, y: true } });
    const page = await visit(world, 'first editor', hashOf('history', 'schema_a', 'past'));
    await page.getByLabel('Compared with').selectOption({ label: 'editor_1 · rev_1' });
    await page.reload();
    expect(await page.locator('.change-sides').innerText()).toMatch(/−\s+2\s+\+\s+4/);

    await link(page, 'rev_1').click();
    await link(region(page, 'editor_1 · rev_1'), 'Start again from here').click();
    await save(page);
    await waitForText(page, 'Saved rev_4 of editor_1.');
    const newest = await lineOf(world.admin, 'editor_1', 'past').follow('latest-version');
    expect(newest.data.content.x).toBe(2);
    expect((await newest.follow('predecessor-version')).data.name).toBe('rev_1');
  });

  test('a reviewer types a value by keyboard, keeps it over a reload, and mends an invalid merge', async () => {
    const schema = await world.addSchema('pairs', { properties: { tags: { maxItems: 2 } } });
    await addDocument(schema, 'one', { size: 1, tags: ['a'] });
    const line = (role) => lineOf(world.admin, role, 'one', 'pairs');
    await line('editor_1').submit({ content: { size: 2, tags: ['b', 'a'] } });
    await line('editor_2').submit({ content: { size: 3, tags: ['a', 'c'] } });
    const page = await visit(world, 'admin', hashOf('review', 'pairs', 'one'));
    await waitForText(page, '1 conflict to settle');
    await page.keyboard.type('e2.50\n');
    await waitForText(page, 'No open conflicts');
    await page.reload();
    await waitForText(page, 'Your value');
    await waitForText(page, 'The result cannot be saved as it is.');

    await button(page, 'Edit the result').click();
    await page
      .locator('[data-pointer="/tags/1"]')
      .getByRole('button', { name: /^Remove/ })
      .click();
    await save(page, { final: true });
    await waitForText(page, 'Saved the final of reviewer.');
    const final = await line('reviewer').follow('final');
    expect(final.source('/content')).toBe('{"size":2.50,"tags":["b","c"]}');
    expect(final.data.merged).toHaveLength(2);
  });

  test("the language is the user's preference, and so follows them to another browser", async () => {
    const user = await world.addUser('polyglot');
    const page = await visit(world, 'polyglot', '', { locale: 'de' });
    await page.locator('html[lang=de]').waitFor();
    await button(page, 'polyglot').click();
    await page.getByRole('combobox').first().selectOption('fr');
    await eventually(async () => (await user.follow('me').follow('settings')).data.language).toBe('fr');
    const elsewhere = await visit(world, 'polyglot');
    await elsewhere.locator('html[lang=fr]').waitFor();
  });

  test('an address that leads nowhere says what to do, and a withdrawn document can be restored', async () => {
    const page = await visit(world, 'admin', hashOf('edit', 'schema_a', 'no such document'));
    await waitForText(page, 'Nothing was found here');
    await goTo(page, 'nonsense');
    await link(page, 'Go to my work').waitFor();

    const document = await addDocument(world.schema, 'gone', { x: 5, y: true });
    await document.delete();
    await goTo(page, 'open', document.url);
    await button(page, 'Restore').click();
    expect(await field(page, '/x').inputValue()).toBe('5');
  });

  test('a link to open is followed only on this server', async () => {
    const other = await startExample();
    const page = await visit(world, 'admin');
    const asked = [];
    page.on('request', (request) => asked.push(request.url()));
    await goTo(page, 'open', other.document.url);
    await waitForText(page, 'This address does not belong to this server.');
    expect(asked.filter((url) => url.startsWith(other.url))).toEqual([]);
  });

  test('markup in names, titles, content, messages and comments stays text', async () => {
    const markup = (word) => `<u class=planted>${word}/?#%</u>`;
    const [name, title] = [markup('document'), markup('title')];
    const properties = { [markup('key')]: { type: 'string', title, description: markup('description') } };
    const schema = await world.addSchema(markup('schema'), { properties });
    const document = await addDocument(schema, name, { [markup('key')]: markup('value') });
    const user = await world.addUser(markup('user'), [schema, 'editor_1'], [schema, 'reviewer']);
    for (const [api, role] of [
      [user, 'editor_1'],
      [world.admin, 'editor_2'],
    ]) {
      const content = { [markup('key')]: markup(role) };
      await lineOf(api, role, name, markup('schema')).submit({ content, message: markup('message') });
    }
    await document.follow('comments').submit({ text: markup('comment') });

    const page = await visit(world, markup('user'));
    const place = [markup('schema'), name];
    for (const [steps, words] of [
      [[], ['document', 'user']],
      [
        ['browse', ...place, 'editor_1'],
        ['schema', 'message'],
      ],
      [
        ['edit', ...place],
        ['title', 'description', 'comment'],
      ],
      [
        ['review', ...place],
        ['title', 'description', 'value'],
      ],
      [
        ['history', ...place],
        ['message', 'value'],
      ],
    ]) {
      await goTo(page, ...steps);
      for (const word of words) await waitForText(page.locator('main'), markup(word));
      expect(await page.locator('.planted').count()).toBe(0);
    }
  });
});
