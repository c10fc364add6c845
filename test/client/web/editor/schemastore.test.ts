import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { itemSchemas, memberSchemas } from '../../../../client/web/components/editor/schema/keywords.ts';
import { SchemaRegistry } from '../../../../client/web/components/editor/schema/registry.ts';
import { bestVariant, shapeOf } from '../../../../client/web/components/editor/schema/shape.ts';
import { parse } from '../../../../json/parse.ts';
import { childPointer, setAt, valueAt } from '../../../../json/pointer.ts';
import { stringify } from '../../../../json/stringify.ts';
import { describeInBrowser } from '../../../support/browser.ts';
import { optionalPart } from '../../../support/optional-parts.ts';
import { useHarness } from '../harness/use.ts';

const shared = optionalPart('shared');
const suite = shared && join(shared, 'suites/schemastore');

/** The browser takes every twelfth schema, which keeps the suite short, or all of them with ALL_SCHEMAS set. */
const stride = process.env.ALL_SCHEMAS ? 1 : 12;

/** Runs in the page: opens each file, visits the source, unfolds a little more, then types in its last text box. */
async function exerciseEditor({ schema, files }) {
  const settle = () => Promise.resolve().then().then().then();
  const all = (selector) => [...document.querySelectorAll(selector)];
  const results = [];
  for (const [index, text] of files.entries()) {
    window.showEditor({ schema, text });
    for (const tab of index === 0 ? all('[role=tab]').reverse() : []) await settle(tab.click());
    for (let round = 0; round < 3; round++)
      await settle(all('.node-fold[aria-expanded=false]').at(-1)?.click());
    const untouched = { changes: window.state.changes, rows: all('.node').length };
    const inSource = all('.node-source').length;
    const box = all('textarea:not([readonly])').at(-1);
    const pointer = box?.closest('[data-pointer]').dataset.pointer;
    if (box) box.value += '!';
    await settle(box?.dispatchEvent(new InputEvent('input')));
    results.push({ ...untouched, inSource, pointer, text: window.state.text.value });
  }
  return results;
}

/** The pointers of the values for which the form finds no variant of the right type. */
function* unmatchedPointers(registry, schemas, value, pointer = '') {
  const shape = shapeOf(registry, schemas, value);
  const variant = shape.variants[bestVariant(registry, shape, value)];
  if (!variant) return yield pointer;
  const schemasOf = Array.isArray(value) ? itemSchemas : memberSchemas;
  for (const [token, entry] of value?.entries?.() ?? []) {
    yield* unmatchedPointers(
      registry,
      schemasOf(variant.subschemas, token),
      entry,
      childPointer(pointer, token),
    );
  }
}

function* cases() {
  const read = (...path) => readFileSync(join(suite, ...path), 'utf8');
  for (const name of readdirSync(suite).filter((name) => existsSync(join(suite, name, 'valid')))) {
    const files = readdirSync(join(suite, name, 'valid')).map((file) => read(name, 'valid', file));
    yield { name, schema: read(name, 'schema.json'), files };
  }
}

test('the form finds a way to draw every value of every valid file', ({ skip }) => {
  if (!suite) return skip();
  expect.hasAssertions();
  for (const { name, schema, files } of cases()) {
    const registry = new SchemaRegistry(parse(schema));
    expect(
      files.flatMap((text) => [...unmatchedPointers(registry, [registry.root], parse(text))]),
      name,
    ).toEqual([]);
  }
});

describeInBrowser('real schemas', () => {
  const harness = useHarness();

  test(
    'valid files are drawn unchanged, and one keystroke changes one value',
    { timeout: 300_000 },
    async ({ skip }) => {
      if (!suite) return skip();
      const totals = { schemas: 0, files: 0, edited: 0, rows: 0, inSource: 0 };
      await harness.edit();

      for (const { name, schema, files } of [...cases()].filter((_, index) => index % stride === 0)) {
        totals.schemas++;
        const results = await harness.page.evaluate(exerciseEditor, { schema, files });
        for (const [index, { changes, rows, inSource, pointer, text }] of results.entries()) {
          expect({ name, changes, isDrawn: rows > 0 }).toEqual({ name, changes: 0, isDrawn: true });
          totals.files++;
          totals.rows += rows;
          totals.inSource += inSource;
          if (pointer === undefined) continue;
          const before = parse(files[index]);
          const expected = setAt(before, pointer, `${valueAt(before, pointer) ?? ''}!`);
          expect(stringify(parse(text)), name).toBe(stringify(expected));
          totals.edited++;
        }
      }

      console.info(totals);
      expect(totals.schemas).toBeGreaterThanOrEqual(200 / stride);
      expect(totals.edited).toBeGreaterThan(totals.files / 2);
      expect(totals.inSource).toBeLessThan(totals.rows / 100);
    },
  );
});
