import { describe, expect, test } from 'vitest';
import { isValid, saveSchema } from './support.ts';

const draft = (number) => `http://json-schema.org/draft-0${number}/schema#`;

describe('numbers keep every digit', () => {
  test.each([
    ['{"multipleOf":0.01}', '19.99', true],
    ['{"multipleOf":0.01}', '1.15', true],
    ['{"multipleOf":0.01}', '1.151', false],
    ['{"multipleOf":0.000003}', '99999999.999999', true],
    ['{"multipleOf":0.000003}', '99999999.999998', false],
    ['{"multipleOf":3}', '9007199254740993', true],
    ['{"multipleOf":3}', '1e999999999999', false],
    ['{"multipleOf":0.125}', '1e999999999999', true],
    ['{"multipleOf":1e-400}', '1e-401', false],
    ['{"maximum":9007199254740992}', '9007199254740993', false],
    ['{"maximum":9007199254740993}', '9007199254740993', true],
    ['{"minimum":-9007199254740992}', '-9007199254740993', false],
    ['{"exclusiveMinimum":0}', '1e-999', true],
    ['{"exclusiveMaximum":1e400}', '10e399', false],
    ['{"type":"integer"}', '1.0000000000000000001', false],
    ['{"type":"integer"}', '1.5e400', true],
    ['{"const":9007199254740993}', '9007199254740992', false],
    ['{"enum":[{"a":[100],"b":0}]}', '{"b":-0.0,"a":[1e2]}', true],
    ['{"uniqueItems":true}', '[9007199254740992,9007199254740993]', true],
    ['{"uniqueItems":true}', '[0.10,1e-1]', false],
  ])('under %s, the validity of %s is %s', async (schema, content, result) => {
    expect(await isValid(schema, content)).toBe(result);
  });
});

test.each(['constructor', '__proto__', 'toString'])('%s is a name like any other', async (name) => {
  const schema = `{"required":["${name}"],"properties":{"${name}":{"type":"string"}}}`;
  expect(await isValid(schema, '{}')).toBe(false);
  expect(await isValid(schema, `{"${name}":1}`)).toBe(false);
  expect(await isValid(schema, `{"${name}":""}`)).toBe(true);
});

test('two schemas with the same $id each validate by their own rules', async () => {
  const withType = (type) =>
    saveSchema({ $id: 'https://example.com/s', $ref: 's#/$defs/it', $defs: { it: { type } } });
  const [strings, numbers] = [await withType('string'), await withType('number')];
  expect([await strings('"a"'), await numbers('1')]).toEqual([[], []]);
  expect([await strings('1'), await numbers('"a"')]).toMatchObject([{ length: 1 }, { length: 1 }]);
});

test('unknown keywords, unknown formats and odd annotations are accepted', async () => {
  const schema = { 'x-order': { $ref: 'nowhere' }, format: 'colour', examples: 'red', title: 7 };
  expect(await isValid(schema, '"anything"')).toBe(true);
});

test('a default does not stand in for a missing property, and a string is not a number', async () => {
  const schema = { required: ['a'], properties: { a: { type: 'number', default: 1 } } };
  expect([await isValid(schema, {}), await isValid(schema, { a: '1' })]).toEqual([false, false]);
});

test.each([
  ['date', '2024-02-29', '2026-02-29'],
  ['date-time', '2026-01-02T03:04:05+01:00', '2026-01-02T03:04:05'],
  ['email', 'a@example.com', 'a.example.com'],
  ['idn-email', 'zoë@example.com', 'zoë'],
  ['idn-hostname', 'bücher.example', 'bücher.example/path'],
  ['iri', 'https://example.com/日本', '/日本'],
  ['regex', '\\-', '('],
  ['uri', 'urn:example:a', 'https://example.com/a b'],
])('the format %s is asserted unless that is turned off', async (format, good, bad) => {
  expect(await isValid({ format }, JSON.stringify(good))).toBe(true);
  expect(await isValid({ format }, JSON.stringify(bad))).toBe(false);
  expect(await isValid({ format }, JSON.stringify(bad), { assertFormat: false })).toBe(true);
});

describe('the draft', () => {
  test('is 2020-12 when none is named', async () => {
    expect(await isValid({ prefixItems: [{ type: 'string' }] }, [1])).toBe(false);
  });

  test.each([
    draft(7),
    'https://json-schema.org/draft-07/schema',
    'http://json-schema.org/draft/07/schema#',
    ' http://json-schema.org/draft-7/schema#/',
  ])('is 7 for "%s", where a $ref hides its neighbours', async ($schema) => {
    const schema = {
      $schema,
      allOf: [{ $ref: '#/definitions/any', type: 'string' }],
      definitions: { any: {} },
    };
    expect(await isValid(schema, '1')).toBe(true);
  });

  test('does not switch off a later keyword that has only one meaning', async () => {
    expect(await isValid({ $schema: draft(4), const: 1 }, '2')).toBe(false);
    expect(await isValid({ $schema: draft(4), exclusiveMinimum: 1 }, '1')).toBe(false);
    expect(await isValid({ $schema: draft(7), minimum: 1, exclusiveMinimum: true }, '1')).toBe(false);
  });
});

test('content and schemas may be nested a thousand levels deep', async () => {
  const tree = { anyOf: [{ type: 'null' }, { allOf: [{ type: 'array', items: { $ref: '#' } }] }] };
  const nested = (leaf) => '['.repeat(1000) + leaf + ']'.repeat(1000);
  const validate = await saveSchema(tree);
  expect(await validate(nested('null'))).toEqual([]);
  expect(await validate(nested('1'))).toEqual([['/0'.repeat(1000), 'Expected null or an array.']]);
  expect(await isValid('{"items":'.repeat(999) + '{"maxItems":0}' + '}'.repeat(999), nested('1'))).toBe(
    false,
  );
});
