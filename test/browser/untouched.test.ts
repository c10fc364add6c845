import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { Problem } from '../../client/core/index.ts';
import { describeInBrowser } from '../support/browser.ts';
import { optionalPart } from '../support/optional-parts.ts';
import { startWorld } from '../support/world.ts';
import { goTo, hashOf, useWorkbench } from './support.ts';

const shared = optionalPart('shared');
const { SCHEMASTORE_LIMIT: limit = '50' } = process.env;

/**
 * Yields each SchemaStore schema with its valid files. Schemas with the fewest files come first, to cover the
 * most schemas in the time.
 */
function* schemastore() {
  const folder = join(shared, 'suites/schemastore');
  const read = (...steps) => readFileSync(join(folder, ...steps), 'utf8');
  const schemas = readdirSync(folder)
    .filter((name) => existsSync(join(folder, name, 'valid')))
    .map((name) => ({
      name,
      files: readdirSync(join(folder, name, 'valid')).filter((file) => file.endsWith('.json')),
    }));
  for (const { name, files } of schemas.sort((a, b) => a.files.length - b.files.length))
    yield {
      name,
      text: read(name, 'schema.json'),
      files: files.map((file) => [file, read(name, 'valid', file)]),
    };
}

describeInBrowser('opening a document and saving it untouched', () => {
  const visit = useWorkbench();
  let world;
  beforeAll(async () => {
    world = await startWorld();
  });

  /** Shows both views, saves, and gives the stored text from before and after. */
  async function openAndSave(page, document) {
    const { schema, name } = document.data;
    await goTo(page, 'edit', schema, name, 'editor_1');
    await page.locator(`.breadcrumbs a[href="${hashOf('browse', schema, name)}"]`).waitFor();
    await page.locator('.editor .node').first().waitFor();
    await page.locator('.editor [role=tab]').last().dispatchEvent('click');
    await page.locator('.editor > * > .source .cm-line').first().waitFor({ state: 'attached' });
    await page.keyboard.press('Control+s');
    await page.locator('dialog').getByText('No changes').waitFor();
    await page.keyboard.press('Enter');
    await page.locator('dialog').waitFor({ state: 'detached' });

    const line = await document.follow('lines').find('editor_1');
    expect(line.data.number).toBe(1);
    return line.source('/content');
  }

  test('fills in no default, and keeps every digit and the order of keys', async () => {
    const properties = {
      a: { default: 1 },
      list: { type: 'array' },
      map: { type: 'object' },
      price: { type: 'number' },
    };
    const schema = await world.addSchema('exact', { properties });
    const text =
      '{"z":1e400,"2":9007199254740993,"1":-0,"price":1.10,"__proto__":{"_links":{}},"":"a\\r\\nb"}';
    const document = await schema.follow('documents').submit({ name: 'numbers', text });
    expect(await openAndSave(await visit(world, 'admin'), document)).toBe(text);
  });

  test.skipIf(!shared)(
    `changes no valid file of ${limit} SchemaStore schemas`,
    { timeout: 900_000 },
    async () => {
      const page = await visit(world, 'admin', '', { viewport: { width: 640, height: 480 } });
      let [schemas, saves] = [0, 0];
      for (const { name, text, files } of schemastore()) {
        if (schemas >= Number(limit)) break;
        if (files.length === 0) continue;
        // Some schemas refer to others on remote hosts, which the server does not fetch.
        const schema = await world.admin
          .follow('schemas')
          .submit({ name, text })
          .catch((error) =>
            error instanceof Problem && error.status === 422 ? undefined : Promise.reject(error),
          );
        if (!schema) continue;
        for (const [file, content] of files) {
          const document = await schema.follow('documents').submit({ name: file, text: content });
          expect(await openAndSave(page, document), `${name}/${file}`).toBe(document.source('/content'));
          saves++;
        }
        schemas++;
      }
      console.info(`Saved ${saves} files of ${schemas} schemas untouched.`);
      expect(schemas).toBeGreaterThanOrEqual(Math.min(50, Number(limit)));
    },
  );
});
