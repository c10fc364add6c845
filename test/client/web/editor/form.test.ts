import { expect, test } from 'vitest';
import { describeInBrowser } from '../../../support/browser.ts';
import { text as original } from '../harness/product.ts';
import { useHarness } from '../harness/use.ts';

describeInBrowser('the form', () => {
  const harness = useHarness();
  const { edit, text, control, field, press, switchTo, focused } = harness;
  const keys = () => harness.page.keyboard;
  // Playwright's own waiting would evaluate a string in the page, which its policy refuses.
  const hasPendingInput = () =>
    expect.poll(() => harness.page.evaluate('state.hasPendingInput'), { timeout: 20_000 });

  test('an edit changes its own value and no other character', async () => {
    await edit();
    await control('Price').fill('12345678901234567890.10');
    await control('retired').check();
    expect(await text()).toBe(
      original.replace('24.50', '12345678901234567890.10').replace('draft', 'retired'),
    );
  });

  test('a half-typed number is kept and reported, but stays out of the text', async () => {
    await edit();
    await control('Price').fill('3.');
    await switchTo('Source');
    await switchTo('Form');
    expect(await control('Price').inputValue()).toBe('3.');
    expect(await field('/price').innerText()).toContain('Enter a number');
    await hasPendingInput().toBe(true);
    expect(await text()).toBe(original);
    await control('Price').press('End');
    await keys().type('5');
    await hasPendingInput().toBe(false);
    expect(await text()).toBe(original.replace('24.50', '3.5'));
  });

  test('items are added, moved and removed by keyboard, and the focus follows', async () => {
    await edit();
    await press('Add item to Tags');
    await keys().type('new');
    await press('Move Item 3 up');
    await keys().press('Enter');
    expect(await text()).toContain('["new", "kitchen", "gift"]');
    await press('Remove Item 3');
    expect(await text()).toContain('["new", "kitchen"]');
    expect(await focused()).toBe('Remove Item 2');
    await keys().press('Control+z');
    expect(await text()).toContain('["new", "kitchen", "gift"]');
  });

  test('a map takes new keys, renames in place, and refuses a key it has', async () => {
    await edit();
    await control('Key of 20').fill('3');
    await keys().press('Enter');
    expect(await field('/stock').innerText()).toContain('already in use');
    expect(await text()).toBe(original);
    await control('Key of 20').fill('a/b');
    await keys().press('Tab');
    expect(await focused()).toBe('a/b');
    await press('Add field to Stock');
    await keys().type('attic\n');
    expect(await focused()).toBe('attic');
    expect(await text()).toBe(original.replace('"20"', '"a/b"').replace('1e2', '1e2,\n    "attic": 0'));
  });

  test('another branch of a oneOf asks before it drops a member, and going back restores the first', async () => {
    await edit();
    await control('Kind of Shape').selectOption('Box');
    expect(await harness.page.getByRole('dialog').innerText()).toContain('{"radius": 8}');
    await press('Cancel');
    expect([await text(), await control('Kind of Shape').inputValue()]).toEqual([original, '0']);
    await control('Kind of Shape').selectOption('Box');
    await press('Change and remove');
    expect(await focused()).toBe('Kind of Shape');
    expect(JSON.parse(await text()).shape).toEqual({ kind: 'box', width: 1 });
    await control('Kind of Shape').selectOption('Round');
    expect(JSON.parse(await text()).shape).toEqual({ kind: 'round', radius: 8 });
  });

  test('a nullable value turns into text and back', async () => {
    await edit();
    await control('Kind of Note').selectOption('Text');
    await control('Note').fill('Two\nlines');
    expect(await text()).toBe(original.replace('null', '"Two\\nlines"'));
    await control('Kind of Note').selectOption('No value');
    await press('Change and remove');
    expect(await text()).toBe(original);
  });

  test('a recursive schema unfolds one level at a time, and fills in no default', async () => {
    await edit();
    await press('Add Part');
    await press('Add Part');
    await field('/part/part/spare').getByLabel('Yes').check();
    expect(await field('/part/label').getByRole('textbox').getAttribute('placeholder')).toContain('Unnamed');
    expect(JSON.parse(await text()).part).toEqual({ part: { spare: true } });
  });

  test('typing in a field that was not set, then emptying it, leaves no trace', async () => {
    await edit({ schema: { properties: { a: { type: 'string' } } }, text: '{"b":1}' });
    await control('a').pressSequentially('xy');
    expect(await text()).toBe('{"b":1,"a":"xy"}');
    await control('a').clear();
    expect(await text()).toBe('{"b":1}');
  });

  test('a large schema’s other fields are found by name, except the hidden', async () => {
    const properties = Object.fromEntries(
      [...Array(20).keys()].map((n) => [`flag${n}`, { type: 'boolean' }]),
    );
    const schema = { properties: { flag1secret: { 'x-hidden': true }, ...properties } };
    await edit({ schema, text: '{}' });
    await press('Add field to Content');
    await keys().type('lag1\n');
    expect(JSON.parse(await text())).toEqual({ flag1: false });
  });

  test('a condition brings in its fields once it is met', async () => {
    const schema = {
      properties: { paid: { type: 'boolean' } },
      if: { required: ['paid'], properties: { paid: { const: true } } },
      then: { properties: { receipt: { type: 'string' } } },
    };
    await edit({ schema, text: '{"paid":false}' });
    expect(await control('receipt').count()).toBe(0);
    await control('Yes').check();
    expect(await control('receipt').count()).toBe(1);
  });

  test('hidden fields are not drawn, read-only ones cannot change, and unknown keys are marked', async () => {
    await edit();
    expect(await field('/cost').count()).toBe(0);
    expect(await control('Stock number').inputValue()).toBe('9007199254740993');
    expect(await control('Stock number').isEditable()).toBe(false);
    expect(await field('/id').getByRole('button').count()).toBe(0);
    expect(await field('/__proto__').innerText()).toContain('Not in the schema');
  });

  test('a read-only editor offers no way to change anything', async () => {
    await edit({ readOnly: true });
    const live = ':is(input, textarea, select, button):not([readonly], :disabled, [aria-expanded])';
    expect(await control('Name').count()).toBe(1);
    expect(await field('').locator(live).count()).toBe(0);
  });

  test('referenced schemas are asked for by URI, and only a part without one falls back to source', async () => {
    const schema = {
      $id: 'https://shop.example/a',
      properties: { b: { $ref: 'b' }, gone: { $ref: 'gone' } },
    };
    const others = {
      'https://shop.example/b': '{"$ref":"c#size"}',
      'https://shop.example/c': '{"$defs":{"x":{"$anchor":"size","title":"Size","type":"number"}}}',
    };
    await edit({ schema, others, text: '{"b":1,"gone":[1]}' });
    await control('Size').fill('2');
    await control('gone as JSON').fill('[1, ');
    await switchTo('Source');
    await switchTo('Form');
    expect(await control('gone as JSON').innerText()).toBe('[1, ');
    // Typing over an error's mark makes Chromium copy its style inline, which the page's policy reports.
    await control('gone as JSON').press('Control+a');
    await keys().press('Backspace');
    await keys().insertText('[1, 1.0]');
    expect(await text()).toBe('{"b":2,"gone":[1,1.0]}');
  });

  test('a value of the wrong type, or one that a text box would alter, is edited as source', async () => {
    await edit({ text: '{"name":"a\\r\\nb","price":"free"}' });
    expect(await control('Name as JSON').innerText()).toBe('"a\\r\\nb"');
    await control('Price as JSON').fill('0');
    await control('Name as JSON').focus();
    expect(await control('Price').inputValue()).toBe('0');
  });

  test('references that go round in a circle do not hang it', async () => {
    await edit({ schema: { anyOf: [{ $ref: '#' }, { allOf: [{ $ref: '#' }] }] }, text: '{"a":"b"}' });
    expect(await control('a').inputValue()).toBe('b');
  });

  test('errors and slots show at their fields, and as text', async () => {
    const errors = [
      { pointer: '/tags/1', message: '<b>Too short.</b>' },
      { pointer: '/shape/absent', message: 'Something is missing.' },
    ];
    await edit({ errors, comments: { '/price': 'Too dear?' } });
    expect(await field('/tags/1').innerText()).toContain('<b>Too short.</b>');
    expect(await control('Item 2').getAttribute('aria-invalid')).toBe('true');
    expect(await control('Item 1').getAttribute('aria-invalid')).toBe('false');
    expect(await field('/shape').innerText()).toContain('Something is missing.');
    expect(await field('/price').innerText()).toContain('Too dear?');
  });

  test('a long list is drawn a page at a time, and a problem deep in it is one press away', async () => {
    const rows = [...Array(10_000).keys()].map((n) => ({ more: { name: `Row ${n}` } }));
    await edit({
      schema: {},
      text: JSON.stringify(rows),
      errors: [{ pointer: '/9876/more/name', message: 'No.' }],
    });
    await press('1 problem');
    await keys().press('End');
    await keys().type('!');
    expect(await text()).toBe(JSON.stringify(rows).replace('Row 9876', 'Row 9876!'));
    expect(await harness.page.locator('[data-pointer]').count()).toBeLessThan(200);
  });

  test('an empty text can start from what the schema requires', async () => {
    await edit({ text: '' });
    await press('Start from the schema');
    expect(JSON.parse(await text())).toEqual({ name: '', price: 0 });
  });
});
