import { readFile } from 'node:fs/promises';
import { beforeAll, expect, test } from 'vitest';
import { accessibilityFindings, describeInBrowser } from '../support/browser.ts';
import { addDocument, documentOf, lineOf, namesIn, problemOf, startExample } from '../support/world.ts';
import {
  button,
  drop,
  eventually,
  figure,
  goTo,
  hashOf,
  link,
  useWorkbench,
  waitForText,
} from './support.ts';

const source = (page, name) => page.getByRole('textbox', { name, exact: true });

describeInBrowser('managing schemas and documents', () => {
  const visit = useWorkbench();
  let world;
  beforeAll(async () => {
    world = await startExample();
  });
  const manage = (...steps) => visit(world, 'admin', hashOf('manage', 'schemas', ...steps));

  test('a dropped file becomes a schema, which refuses an invalid document and takes a valid one', async () => {
    const page = await manage();
    await button(page, 'Add a schema').click();
    await drop(page, '.json-input', { 'notes.schema.yaml': 'type: object\nrequired: [title]\n' });
    await eventually(() => page.getByLabel('Name', { exact: true }).inputValue()).toBe('notes');
    await button(page, 'Add').click();

    await button(page, 'Add a document').click();
    await page.getByLabel('Name', { exact: true }).fill('first/note');
    await source(page, 'Content').fill('{"n": 1.10}');
    await button(page, 'Add').click();
    expect(await page.getByRole('alert').innerText()).toContain('title');
    expect(await accessibilityFindings(page)).toEqual([]);
    await source(page, 'Content').fill('{"title": "Made up", "n": 1.10}');
    await button(page, 'Add').click();
    await link(page, 'first/note').waitFor();
    const stored = await documentOf(world.admin, 'first/note', 'notes');
    expect(stored.source('/content')).toBe('{"title":"Made up","n":1.10}');
  });

  test('a breaking version shows its impact and needs confirming, and its migration is reported', async () => {
    const schema = await world.addSchema('paints');
    await addDocument(schema, 'red', { color: 'red' });
    await addDocument(schema, 'clear', {});
    const page = await manage('paints', 'versions');
    await source(page, 'JSON Schema').fill('{"required": ["colour"]}');
    await button(page, 'Preview the impact').click();
    expect(await figure(page, 'Would become invalid')).toBe('6');

    await page.getByText('Migrate the documents too').click();
    await source(page, 'JSON Patch').fill('[{"op": "move", "from": "/color", "path": "/colour"}]');
    await button(page, 'Preview the impact').click();
    expect(await figure(page, 'Would become invalid')).toBe('3');
    expect(await button(page, 'Make version 2').isDisabled()).toBe(true);
    await page.getByLabel('Make it even if').check();
    await button(page, 'Make version 2').click();
    expect(await figure(page, 'Lines migrated')).toBe('3');
    expect((await lineOf(world.admin, 'editor_1', 'red', 'paints')).data.content).toEqual({ colour: 'red' });
  });

  test('a migration takes the finals along, after a preview that groups equal errors', async () => {
    const schema = await world.addSchema('inks');
    for (const name of ['red', 'blue']) await addDocument(schema, name, { color: name });
    await lineOf(world.admin, 'reviewer', 'red', 'inks').submit({ content: { color: 'red' }, final: true });
    const page = await manage('inks', 'versions');
    await source(page, 'JSON Schema').fill('{"required": ["colour"]}');
    await button(page, 'Preview the impact').click();
    expect(await page.getByRole('list', { name: 'Equal errors' }).innerText()).toMatch(/^6 lines[^]*colour/);

    await page.getByText('Migrate the documents too').click();
    await source(page, 'JSON Patch').fill('[{"op": "move", "from": "/color", "path": "/colour"}]');
    await page.getByLabel('Migrate the finals too').check();
    await button(page, 'Preview the impact').click();
    await button(page, 'Make version 2').click();
    await waitForText(page, 'Migration to version 2');
    expect((await documentOf(world.admin, 'red', 'inks').follow('final')).data.content).toEqual({
      colour: 'red',
    });
  });

  test('a schema is dropped as several files, and one that is really data gets the offer to infer', async () => {
    const page = await manage();
    await button(page, 'Add a schema').click();
    await drop(page, '.json-input', {
      'code.yaml': 'type: string',
      'address.json': '{"properties": {"code": {"$ref": "code.yaml"}}}',
      'order.json': '{"properties": {"to": {"$ref": "defs/address.json"}}}',
    });
    await waitForText(page, 'Its other files: defs/code.yaml, defs/address.json');
    await button(page, 'Add').click();
    await waitForText(page, '“order” was added.');
    const order = await world.admin.follow('schemas').find('order');
    const refused = await problemOf(addDocument(order, 'one', { to: { code: 1 } }));
    expect(refused.errors).toMatchObject([{ pointer: '/to/code' }]);

    await goTo(page, 'manage');
    await button(page, 'Add a schema').click();
    await drop(page, '.json-input', { 'sample.json': '{"size": 3}' });
    await eventually(() => page.getByLabel('Name', { exact: true }).inputValue()).toBe('sample');
    await button(page, 'Add').click();
    await waitForText(page, 'so any content meets it');
    await button(page, 'Infer a schema from it').click();
    await button(page, 'Preview the impact').click();
    await button(page, 'Make version 2').click();
    await button(page, 'Infer a schema from it').waitFor({ state: 'detached' });
    expect((await world.admin.follow('schemas').find('sample')).data.content.required).toEqual(['size']);
  });

  test("a new version does not undo another administrator's", async () => {
    const schema = await world.addSchema('raced');
    const page = await manage('raced', 'versions');
    await source(page, 'JSON Schema').fill('{"title": "Mine"}');
    await button(page, 'Preview the impact').click();
    await schema.submit({ content: { title: 'Theirs' } });
    await button(page, 'Make version 2').click();
    await waitForText(page, 'Somebody else changed this');
    expect((await schema.refresh()).data.content).toEqual({ title: 'Theirs' });
  });

  test('dropped files are checked, imported with each failure at its line, and exported', async () => {
    const schema = await world.addSchema('parts', { properties: { n: { type: 'number' } } });
    const page = await manage('parts', 'files');
    await drop(page, '.drop-zone', { 'parts.jsonl': '{"id":"a","n":1.10}\n{"id":"b","n":"x"}\n' });
    await page.getByLabel('Where a record has its name').fill('/id');
    await button(page, 'Check first').click();
    await waitForText(page, 'Some records would fail');
    expect(await namesIn(schema.follow('documents'))).toEqual([]);
    await button(page, 'Import').click();
    await waitForText(page, 'Some records failed');
    await waitForText(page, 'parts.jsonl, line 2');

    await drop(page, '.drop-zone', { 'c.json': '{\n"n": 3}', 'd.json': '{\n\n"n": []}', 'e.json': '{"n": ' });
    await waitForText(page, 'c.json, d.json');
    await button(page, 'Import').click();
    await waitForText(page, 'The text ends too early');
    await waitForText(page, '(line 3, column 6)');
    expect(await namesIn(schema.follow('documents'))).toEqual(['a', 'c']);
    expect(await accessibilityFindings(page)).toEqual([]);

    await button(page, 'Download').click();
    await waitForText(page, 'nothing to export');
    await page.getByLabel('What to export').selectOption('editor_1');
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()]);
    expect(download.suggestedFilename()).toBe('parts-editor_1.jsonl');
    expect(await readFile(await download.path(), 'utf8')).toContain(
      '{"name":"a","content":{"id":"a","n":1.10}}',
    );
  });

  test('field rules and blind work are saved without disturbing each other', async () => {
    const schema = await world.addSchema('ruled');
    const page = await manage('ruled', 'rules');
    await button(page, 'Add a rule').click();
    await page.getByLabel('Role', { exact: true }).selectOption('editor_2');
    await page.getByLabel('Field', { exact: true }).fill('/items/*/cost');
    await button(page, 'Save').click();
    await waitForText(page, 'The rules were saved');
    await link(page, 'Settings').click();
    await page.getByLabel('Editors work blind').check();
    await button(page, 'Save').click();
    await waitForText(page, 'The settings were saved');
    expect((await schema.refresh()).data).toMatchObject({
      blind: true,
      fieldRules: [{ role: 'editor_2', pointer: '/items/*/cost', access: 'hidden' }],
    });
  });

  test('a document is withdrawn, restored from the list, and purged', async () => {
    const document = await addDocument(world.otherSchema, 'doomed', {});
    const page = await manage('schema_b', 'documents', 'doomed');
    await page.locator('.page-actions').getByRole('button', { name: 'Withdraw' }).click();
    await button(page.getByRole('dialog'), 'Withdraw').click();
    await waitForText(page, 'has been withdrawn');
    await link(page, 'schema_b').click();
    await page.getByLabel('Withdrawn').check();
    await button(page, 'Restore').click();
    await waitForText(page, 'Nothing has been withdrawn');
    expect((await document.refresh()).status).toBe(200);

    await goTo(page, 'manage', 'schemas', 'schema_b', 'documents', 'doomed');
    await button(page, 'Purge…').click();
    await button(page, 'Purge for good').click();
    await waitForText(page, 'was purged');
    expect((await problemOf(document.refresh())).status).toBe(404);
  });

  test('the charts count statuses, say when kappa is undefined, and lead to the disagreements', async () => {
    await lineOf(world.editor1, 'editor_1').submit({ content: { x: 1, y: true }, final: true });
    await lineOf(world.editor2, 'editor_2').submit({ content: { x: 2, y: true }, final: true });
    const page = await visit(world, 'reviewer', hashOf('manage', 'schemas', 'schema_a'));
    expect(await link(page, 'Ready for review').innerText()).toMatch(/1 100%/);
    expect(await page.getByRole('row', { name: '/x' }).innerText()).toMatch(/0%\s+Kappa is undefined/);
    expect(await link(page, 'Field rules').count()).toBe(0);
    expect(await accessibilityFindings(page)).toEqual([]);
    await link(page, '1 of 1').click();
    await link(page.getByRole('dialog'), 'foo').click();
    await eventually(() => new URL(page.url()).hash).toBe(hashOf('review', 'schema_a', 'foo'));
  });
});
