import { expect, test } from 'vitest';
import { fromPlain } from '../../json/plain.ts';
import { SchemaGuide } from '../../json/schema-guide.ts';

const set = { type: 'array', uniqueItems: true };
const draft = (number) => `http://json-schema.org/draft-0${number}/schema#`;
const documents = new Map([
  ['https://example.com/other', fromPlain({ $defs: { set }, $ref: '#/$defs/set' })],
]);
const guide = (schema, pointer = '') => SchemaGuide.of(fromPlain(schema), documents).at(pointer);

test.each([
  ['a reference', { $defs: { 'a b': set }, properties: { x: { $ref: '#/$defs/a%20b' } } }, '/x'],
  ['an anchor', { $defs: { s: { ...set, $anchor: 's' } }, $ref: '#s' }, ''],
  [
    'an id of draft 4',
    { $schema: draft(4), definitions: { s: { ...set, id: '#s' } }, items: { $ref: '#s' } },
    '/0',
  ],
  ['another document', { $id: 'https://example.com/this', items: { $ref: 'other' } }, '/*'],
  ['a cycle', { allOf: [{ $ref: '#' }, set] }, ''],
  ['an alternative to null', { anyOf: [{ type: 'null' }, set] }, ''],
  ['a pattern', { patternProperties: { '^t': set }, additionalProperties: {} }, '/tags'],
  ['additional properties', { properties: { a: {} }, additionalProperties: set }, '/0'],
  ['the items after a tuple', { items: [{}], additionalItems: set }, '/3'],
])('a set is found through %s', (_, schema, pointer) => {
  expect(guide(schema, pointer).isSet).toBe(true);
});

test.each([
  ['only one alternative is', { oneOf: [set, { type: 'array' }] }, ''],
  [
    'an old draft ignores the keyword beside a reference',
    { $schema: draft(7), definitions: { a: {} }, $ref: '#/definitions/a', ...set },
    '',
  ],
  ['the property is not additional', { properties: { a: {} }, additionalProperties: set }, '/a'],
  ['the document is unknown', { $ref: 'https://example.com/unknown' }, ''],
])('an array is no set where %s', (_, schema, pointer) => {
  expect(guide(schema, pointer).isSet).toBe(false);
});

test('a length is fixed when its limits meet, even in two subschemas', () => {
  expect(guide({ allOf: [{ minItems: 2 }, { maxItems: 2 }] }).isPositional).toBe(true);
  expect(guide({ minItems: 2, maxItems: 3 }).isPositional).toBe(false);
});

test('values, types and titles are read', () => {
  expect(guide({ enum: ['low', 'high'] }).enum).toEqual(['low', 'high']);
  expect(guide({ oneOf: [{ const: 'b' }, { const: 'a' }] }).enum).toEqual(['b', 'a']);
  expect(guide({ anyOf: [{ const: 'b' }, { type: 'string' }] }).enum).toBeUndefined();
  expect(guide({ type: ['number', 'null'], allOf: [{ type: 'integer', title: 'Count' }] })).toMatchObject({
    types: ['integer'],
    title: 'Count',
  });
});
