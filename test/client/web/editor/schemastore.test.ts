import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from '../../../../json/parse.ts';
import { setAt, valueAt } from '../../../../json/pointer.ts';
import { stringify } from '../../../../json/stringify.ts';
import { describeInBrowser } from '../../../support/browser.ts';
import { useHarness } from '../harness/use.ts';

const suite = process.env.SHARED_DIR && join(process.env.SHARED_DIR, 'suites/schemastore');

/** Runs in the page: opens each file, unfolds it all, visits the source, then types in its last text box. */
async function tour({ schema, files }) {
  const settle = () => Promise.resolve().then().then().then();
  const all = (selector) => [...document.querySelectorAll(selector)];
  const results = [];
  for (const [index, text] of files.entries()) {
    window.showEditor({ schema, text });
    for (const tab of index === 0 ? all('[role=tab]').reverse() : []) await settle(tab.click());
    for (let folded; (folded = all('.node-fold[aria-expanded=false]')).length > 0;) {
      await settle(folded.forEach((button) => button.click()));
    }
    const untouched = { changes: window.state.changes, rows: all('.node').length };
    const inSource = all('.node-source').map(
      (part) => part.closest('.node-value').querySelector('.hint').textContent,
    );
    const box = all('textarea:not([readonly])').at(-1);
    const pointer = box?.closest('[data-pointer]').dataset.pointer;
    if (box) box.value += '!';
    await settle(box?.dispatchEvent(new InputEvent('input')));
    results.push({ ...untouched, inSource, pointer, text: window.state.text.value });
  }
  return results;
}

describeInBrowser('real schemas', () => {
  const harness = useHarness();

  test(
    'every valid file is drawn unchanged, and one keystroke changes one value',
    { timeout: 300_000 },
    async ({ skip }) => {
      if (!suite) return skip('SHARED_DIR is not set.');
      const read = (...path) => readFileSync(join(suite, ...path), 'utf8');
      const names = readdirSync(suite).filter((name) => existsSync(join(suite, name, 'valid')));
      const totals = { schemas: names.length, files: 0, edited: 0, rows: 0, inSource: 0 };
      await harness.edit();

      for (const name of names) {
        const files = readdirSync(join(suite, name, 'valid')).map((file) => read(name, 'valid', file));
        const results = await harness.page.evaluate(tour, { schema: read(name, 'schema.json'), files });
        for (const [index, { changes, rows, inSource, pointer, text }] of results.entries()) {
          expect({ name, changes, isDrawn: rows > 0 }).toEqual({ name, changes: 0, isDrawn: true });
          expect(
            inSource.filter((reason) => reason.includes('does not expect')),
            name,
          ).toEqual([]);
          totals.files++;
          totals.rows += rows;
          totals.inSource += inSource.length;
          if (pointer === undefined) continue;
          const before = parse(files[index]);
          const expected = setAt(before, pointer, `${valueAt(before, pointer) ?? ''}!`);
          expect(stringify(parse(text)), name).toBe(stringify(expected));
          totals.edited++;
        }
      }

      console.info(totals);
      expect(totals.schemas).toBeGreaterThanOrEqual(50);
      expect(totals.edited).toBeGreaterThan(totals.files / 2);
      expect(totals.inSource).toBeLessThan(totals.rows / 100);
    },
  );
});
