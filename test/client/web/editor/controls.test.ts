import { describe, expect, test } from 'vitest';
import { describeInBrowser } from '../../../support/browser.ts';
import { useHarness } from '../harness/use.ts';

const object = (properties, more = {}) => ({ type: 'object', properties, ...more });
const string = (more = {}) => ({ type: 'string', ...more });

describeInBrowser('the controls', () => {
  const harness = useHarness();
  const { edit, text, control, field, press, switchTo, focused } = harness;
  const keys = () => harness.page.keyboard;
  const content = async () => JSON.parse(await text());
  const role = (kind, name) => harness.page.getByRole(kind, { name, exact: true });

  describe('few choices', () => {
    const label = { enum: ['billing', 'delivery', 'refund'] };
    const ticket = object({ id: string({ 'x-protected': true }), note: string(), label });

    test('a digit sets the only label from anywhere, except where text is typed', async () => {
      await edit({ schema: ticket, text: '{"id":"a"}' });
      await keys().press('2');
      expect(await text()).toBe('{"id":"a","label":"delivery"}');
      expect(await role('radiogroup', 'label').getByRole('radio', { name: 'delivery' }).isChecked()).toBe(
        true,
      );
      await control('id').press('3');
      await control('note').press('1');
      expect(await content()).toEqual({ id: 'a', label: 'refund', note: '1' });
      await control('refund').press('ArrowLeft');
      await keys().press('9');
      expect((await content()).label).toBe('delivery');
    });

    test('among several groups, a digit goes only to the one with the focus', async () => {
      const schema = object({ label, urgent: { type: 'boolean' } });
      await edit({ schema, text: '{"label":"other"}' });
      await keys().press('1');
      expect(await text()).toBe('{"label":"other"}');
      await edit({ schema, text: '{"label":"other"}', reveal: { pointer: '/urgent' } });
      await keys().press('2');
      expect(await text()).toBe('{"label":"other","urgent":false}');
      expect(await control('"other"').isChecked()).toBe(true);
    });

    test('ten choices are a menu', async () => {
      await edit({ schema: object({ n: { enum: [...'abcdefghij'] } }), text: '{}' });
      await control('n').selectOption('j');
      expect(await content()).toEqual({ n: 'j' });
    });
  });

  test('a set keeps its order and its unlisted values, and can be said to be empty', async () => {
    const schema = object({ tags: { type: 'array', uniqueItems: true, items: { enum: ['a', 'b', 'c'] } } });
    await edit({ schema, text: '{"tags": ["c", 1.10, "b"]}' });
    await role('checkbox', 'a').check();
    await role('checkbox', 'b').uncheck();
    expect(await text()).toBe('{"tags": ["c", 1.10, "a"]}');
    await edit({ schema, text: '{"x":1}' });
    await role('checkbox', 'a').check();
    await role('checkbox', 'a').uncheck();
    expect(await text()).toBe('{"x":1}');
    await press('None of these');
    expect(await text()).toBe('{"x":1,"tags":[]}');
  });

  describe('dates', () => {
    const schema = object({ day: string({ format: 'date' }), at: string({ format: 'date-time' }) });

    test('another day keeps the time and its offset, and another time keeps the day', async () => {
      await edit({ schema, text: '{"at":"2016-12-31t23:59:60.123456789+05:45"}' });
      await control('at').fill('2024-02-29');
      await control('day').fill('2025-01-02');
      expect(await content()).toEqual({ at: '2024-02-29t23:59:60.123456789+05:45', day: '2025-01-02' });
      await control('Time of at, with its offset').fill('08:00:00Z');
      expect((await content()).at).toBe('2024-02-29t08:00:00Z');
    });

    test('half a date is reported and stays out of the text', async () => {
      await edit({ schema, text: '{"day":"2024-05-06"}' });
      await control('day').press('Backspace');
      expect(await field('/day').innerText()).toContain('Enter a whole date.');
      expect(await text()).toBe('{"day":"2024-05-06"}');
      await keys().type('07');
      expect((await content()).day).toMatch(/^2024-(07-06|05-07)$/);
    });

    test('a day that does not exist is shown and corrected as text', async () => {
      await edit({ schema, text: '{"day":"2023-02-30"}' });
      expect(await control('day').inputValue()).toBe('2023-02-30');
      await control('day').fill('2023-02-28');
      await control('at').focus();
      expect(await control('day').getAttribute('type')).toBe('date');
    });
  });

  test('only links with a safe scheme open, and without an opener', async () => {
    const links = ['https://a.example/x', ' java\tscript:alert(1)', 'data:text/html,x', '/relative'];
    await edit({ schema: { type: 'array', items: string({ format: 'uri' }) }, text: JSON.stringify(links) });
    const found = await field('')
      .getByRole('link')
      .evaluateAll((all) => all.map(({ href, rel, target }) => [href, rel, target]));
    expect(found).toEqual([['https://a.example/x', 'noopener noreferrer', '_blank']]);
  });

  test('Markdown is previewed, with its HTML as text and its images as links', async () => {
    const body = [
      '**Tea** &amp; `a &lt; b` <img src="/x.png" onerror="alert(1)">',
      '![pot](https://a.example/pot.png) [run](javascript:alert(1)) [hide](&#106;avascript:alert(1))',
      '<script>alert(1)</script>',
    ].join('\n\n');
    const schema = object({ body: string({ contentMediaType: 'text/markdown' }) });
    await edit({ schema, text: JSON.stringify({ body }) });
    const preview = control('Preview');
    expect(await preview.locator('strong').innerText()).toBe('Tea');
    expect(await preview.innerText()).toContain('Tea & a &lt; b <img src="/x.png"');
    expect(await preview.locator('img, script').count()).toBe(0);
    expect(await preview.getByRole('link').allInnerTexts()).toEqual(['pot']);
    await control('body').fill('>'.repeat(30_000));
    expect(await preview.innerText()).toContain('too long');
  });

  test('Enter adds a line only with Shift, or in a text of several lines', async () => {
    const schema = object({ one: string(), many: string({ contentMediaType: 'text/plain' }) });
    await edit({ schema, text: '{}' });
    await control('one').pressSequentially('a\nb');
    await control('many').pressSequentially('a\nb');
    expect(await content()).toEqual({ one: 'ab', many: 'a\nb' });
    await control('one').press('Shift+Enter');
    await keys().press('Enter');
    expect((await content()).one).toMatch(/^(ab\n\n|\n\nab)$/);
  });

  test('a switch of kind that can carry the value asks nothing', async () => {
    await edit({ schema: object({ a: { type: ['number', 'string', 'array'] } }), text: '{"a":1.10}' });
    const seen = [];
    for (const kind of ['Text', 'List', 'Text', 'Number']) {
      await control('Kind of a').selectOption(kind);
      seen.push(await text());
    }
    expect(seen).toEqual(['{"a":"1.10"}', '{"a":["1.10"]}', '{"a":"1.10"}', '{"a":1.10}']);
  });

  test('items are named by what they hold, but not by what is hidden', async () => {
    const items = object({ name: { 'x-hidden': true }, id: string() });
    await edit({ schema: { type: 'array', items }, text: '[{"name":"Secret","id":"B7"},{"id":"C3"}]' });
    await press('Remove C3');
    expect(await field('').innerText()).toContain('B7');
    expect(await field('').innerText()).not.toMatch(/Secret|C3/);
  });

  describe('spans', () => {
    const offset = { type: 'integer' };
    const spans = (reference, more) => ({
      type: 'array',
      'x-spans-of': reference,
      items: object({ start: offset, end: offset, ...more }),
    });
    const repeat = async (key, times) => {
      for (let count = 0; count < times; count++) await keys().press(key);
    };

    test('are marked by keyboard, in code points, and the text stays as it is', async () => {
      const body = '👩‍🔬 🫖 in\r\nOslo';
      const more = { text: string(), label: { enum: ['thing', 'place'] } };
      const schema = object({ body: string(), found: spans('/body', more) });
      await edit({ schema, text: JSON.stringify({ body }), reveal: { pointer: '/found' } });
      await repeat('ArrowRight', 2);
      await keys().press('Shift+ArrowRight');
      await keys().press('1');
      await keys().type('x\n');
      await keys().press('Control+End');
      await repeat('Shift+ArrowLeft', 4);
      await keys().press('2');
      expect(await content()).toEqual({
        body,
        found: [
          { start: 4, end: 5, text: '🫖', label: 'thing' },
          { start: 10, end: 14, text: 'Oslo', label: 'place' },
        ],
      });
      expect(await harness.page.locator('mark').allInnerTexts()).toEqual(['🫖', 'Oslo']);
      await press('Remove “🫖”');
      expect(await harness.page.locator('mark').allInnerTexts()).toEqual(['Oslo']);
      expect(await field('').innerText()).not.toContain('do not fit');
      await control('body as JSON').press('Control+Home');
      await keys().press('ArrowRight');
      await keys().type('x');
      expect(await field('').innerText()).toContain('do not fit');
    });

    test('are marked by mouse in the text beside them, and one outside it is kept', async () => {
      const schema = { type: 'array', items: object({ words: string(), found: spans('words') }) };
      await edit({ schema, text: '[{"words":"Teapots 🫖","found":[{"start":3,"end":1e1}]}]' });
      expect(await field('/0').innerText()).toContain('do not fit this text');
      await control('Text to mark for found').dblclick({ position: { x: 20, y: 15 } });
      await role('button', 'Mark').click();
      expect(await text()).toContain('[{"start":3,"end":1e1},{"start":0,"end":7}]');
    });
  });

  describe('a form of 2,000 keys', () => {
    const entries = [...Array(2000).keys()].map((n) => [`key${n}`, `Value ${n}`]);
    const original = JSON.stringify(Object.fromEntries(entries), null, 2);
    const schema = { type: 'object', additionalProperties: string() };
    const rows = () =>
      harness.page.locator('.leaf').evaluateAll((all) => all.map(({ dataset }) => dataset.pointer));

    test('is filtered by key, value, change and error, and a corrected field stays', async () => {
      const changed = original.replace('Value 1500', 'Other').replace('"key7": "Value 7",', '');
      const errors = ['/key1500', '/key42'].map((pointer) => ({ pointer, message: 'No.' }));
      await edit({ schema, text: changed, original, errors });
      await control('Filter by key or value').fill('KEY1999');
      expect(await rows()).toEqual(['/key1999']);
      await control('Filter by key or value').fill('value 1234');
      await control('key1234').fill('No longer a match');
      expect(await rows()).toEqual(['/key1234']);
      await control('Filter by key or value').clear();
      await control('Only changed').check();
      expect(await rows()).toEqual(['/key1234', '/key1500', '/key7']);
      await control('Only errors').check();
      expect(await rows()).toEqual(['/key1500']);
      await control('Only changed').uncheck();
      expect(await rows()).toEqual(['/key42', '/key1500']);
    });

    test('keeps the place on the way to the source, and back', async () => {
      await edit({ schema, text: original, reveal: { pointer: '/key1500' } });
      await switchTo('Source');
      await harness.page.locator('.cm-activeLine', { hasText: 'key1500' }).waitFor();
      await keys().press('ArrowDown');
      await keys().press('End');
      await switchTo('Form');
      expect(await focused()).toBe('key1501');
    });

    test('keeps a place that was only paged or scrolled to', async () => {
      await edit({ schema, text: original });
      await control('Page').fill('11');
      await keys().press('Enter');
      await harness.page.evaluate('scrollTo(0, 0)');
      await switchTo('Source');
      await harness.page.locator('.cm-activeLine', { hasText: 'key300' }).waitFor();
      await harness.page.locator('.cm-scroller').evaluate((scroller) => (scroller.scrollTop = 1e6));
      await harness.page.getByText('key1999').waitFor();
      await switchTo('Form');
      expect(await focused()).toMatch(/^key19[6-9]\d$/);
    });
  });
});
