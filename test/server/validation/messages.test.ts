import { describe, expect, test } from 'vitest';
import { violationsOf } from './support.ts';

test('each violation has its own pointer and a sentence', async () => {
  const schema = {
    required: ['name'],
    properties: {
      'a/b': { type: ['string', 'null'] },
      tags: { uniqueItems: true, items: { enum: ['x', 'y'] } },
    },
    additionalProperties: false,
  };
  expect(await violationsOf(schema, { 'a/b': 1, tags: ['x', 'z', 'x'], extra: 1 })).toEqual([
    ['', 'The property "name" is missing.'],
    ['/a~1b', 'Expected a string or null.'],
    ['/tags/1', 'Expected "x" or "y".'],
    ['/tags/2', 'This item repeats an earlier one.'],
    ['/extra', 'This property is not allowed.'],
  ]);
});

test.each([
  [{ exclusiveMaximum: 5 }, 5, '', 'Expected less than 5.'],
  [{ minLength: 2 }, '"😀"', '', 'Expected at least 2 characters.'],
  [
    { not: { required: ['a', 'b'] } },
    { a: 1, b: 2 },
    '',
    'The properties "a", "b" are not allowed together.',
  ],
  [{ dependentRequired: { a: ['b'] } }, { a: 1 }, '', 'The property "b" is required when "a" is present.'],
  [{ contains: { const: 1 } }, [2], '', 'Expected an item that matches {"const":1}.'],
  [{ prefixItems: [true], items: false }, [1, 2], '/1', 'No item is allowed here.'],
  [
    { propertyNames: { maxLength: 2 } },
    { abc: 1 },
    '/abc',
    "This property's name is not allowed. Expected at most 2 characters.",
  ],
  [{ oneOf: [{}, false, {}] }, 1, '', 'This must match exactly one alternative, but matches both 1 and 3.'],
])('%j explains itself', async (schema, content, pointer, message) => {
  expect(await violationsOf(schema, content)).toEqual([[pointer, message]]);
});

describe('a failed oneOf or anyOf', () => {
  const shape = (kind, size) => ({
    type: 'object',
    required: ['kind', size],
    properties: { kind: { const: kind }, [size]: { type: 'number' } },
    additionalProperties: false,
  });
  const schema = { oneOf: [{ type: 'string' }, shape('circle', 'radius'), shape('square', 'side')] };

  test('reports only the branch that its constant picks, even when another has fewer violations', async () => {
    expect(await violationsOf(schema, { kind: 'square', radius: 1 })).toEqual([
      ['', 'The property "side" is missing.'],
      ['/radius', 'This property is not allowed.'],
    ]);
  });

  test('lists the constants when none is picked', async () => {
    expect(await violationsOf(schema, { kind: 'star' })).toEqual([
      ['/kind', 'Expected "circle" or "square".'],
    ]);
  });

  test('lists the types when none fits', async () => {
    expect(await violationsOf(schema, 1)).toEqual([['', 'Expected a string or an object.']]);
  });

  test('does not call the properties of its branch unevaluated', async () => {
    const closed = { anyOf: [{ properties: { a: { type: 'string' } } }], unevaluatedProperties: false };
    expect(await violationsOf(closed, { a: 1 })).toEqual([['/a', 'Expected a string.']]);
  });

  test('is explained deep inside a recursive one', async () => {
    const operation = (name) => ({ type: 'object', properties: { op: { const: name }, of: { $ref: '#' } } });
    const expression = { oneOf: [{ type: 'number' }, ...['abs', 'neg', 'sin'].map(operation)] };
    const content = '{"op":"sin","of":'.repeat(60) + 'true' + '}'.repeat(60);
    expect(await violationsOf(expression, content)).toEqual([
      ['/of'.repeat(60), 'Expected a number or an object.'],
    ]);
  });
});

test('no message quotes a value from the content', async () => {
  const strict = {
    type: 'null',
    enum: [1],
    pattern: '^x',
    format: 'date',
    maxLength: 1,
    maximum: 1,
    multipleOf: 2,
    not: {},
  };
  const found = await violationsOf({ items: strict, uniqueItems: true, contains: false }, [
    'secret',
    'secret',
    4711,
  ]);
  expect(found.length).toBeGreaterThan(15);
  expect(JSON.stringify(found)).not.toMatch(/secret|4711/);
});

test('at most a hundred violations are listed, and long lists of values are cut short', async () => {
  const found = await violationsOf({ items: { enum: [...Array(500).keys()] } }, Array(5000).fill('a'));
  expect(found).toHaveLength(100);
  expect(found[0][1]).toMatch(/^Expected one of the values that the schema lists, such as 0, 1, .*, 11\.$/);
});
