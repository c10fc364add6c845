import { expect, test } from 'vitest';
import { fromPlain, toPlain } from '../../../json/plain.ts';
import { markFields } from '../../../server/validation/annotate.ts';
import { isValid } from './support.ts';

const mark = (schema, access, ...pointers) =>
  toPlain(
    markFields(
      fromPlain(schema),
      pointers.map((pointer) => ({ pointer, access })),
    ),
  );

const draft7 = 'http://json-schema.org/draft-07/schema#';
const text = { type: 'string' };
const hidden = { ...text, 'x-hidden': true };
const readOnly = { ...text, readOnly: true, 'x-protected': true };
const person = { required: ['name', 'pay'], properties: { name: text, pay: text } };
const payHidden = { required: ['name'], properties: { name: text, pay: hidden } };

test('a read-only place is marked and stays required', () => {
  expect(mark(person, 'read-only', '/pay')).toEqual({ ...person, properties: { name: text, pay: readOnly } });
});

test('a hidden place is marked and no longer required', () => {
  expect(mark({ ...person, dependentRequired: { name: ['pay'] } }, 'hidden', '/pay')).toEqual({
    ...payHidden,
    dependentRequired: {},
  });
});

test('a rule about a place that the schema does not describe changes nothing', () => {
  expect(mark(person, 'hidden', '/age', '/name/first')).toEqual(person);
});

test('other uses of a shared definition stay unmarked', () => {
  const use = { $ref: '#/$defs/person' };
  const schema = { properties: { boss: use, clerk: use }, $defs: { person } };
  expect(mark(schema, 'hidden', '/boss/pay')).toEqual({
    ...schema,
    properties: { boss: payHidden, clerk: use },
  });
});

test('several rules mark one copy', () => {
  const schema = { items: { $ref: '#/$defs/person' }, $defs: { person } };
  expect(mark(schema, 'hidden', '/*/pay', '/*/name').items).toEqual({
    properties: { name: hidden, pay: hidden },
  });
});

test('a reference to a marked place leads to that place as it was', async () => {
  const schema = { ...person, properties: { ...person.properties, deputy: { $ref: '#' } } };
  const marked = mark(schema, 'hidden', '/pay');
  expect(await isValid(marked, { name: '', deputy: { name: '', pay: '' } })).toBe(true);
  expect(await isValid(marked, { name: '', deputy: { name: '' } })).toBe(false);
  expect(JSON.stringify(marked).match(/x-hidden/g)).toHaveLength(1);
});

test('anchors and inner identifiers are followed, and keep their meaning', async () => {
  const inner = {
    $id: 'person',
    required: ['pay'],
    properties: { name: { $ref: '#word' } },
    $defs: { a: { $anchor: 'word', ...text } },
  };
  const marked = mark(
    { $id: 'https://example.com/team', items: { $ref: 'person' }, $defs: { inner } },
    'hidden',
    '/*/pay',
  );
  expect([await isValid(marked, [{ name: '' }]), await isValid(marked, [{ name: 1 }])]).toEqual([
    true,
    false,
  ]);
});

test.each(['allOf', 'anyOf', 'oneOf'])('every branch of %s is marked', (keyword) => {
  expect(mark({ [keyword]: [person, text, person] }, 'hidden', '/pay')).toEqual({
    [keyword]: [payHidden, text, payHidden],
  });
});

test('a condition is left alone', () => {
  expect(mark({ if: person, then: person }, 'hidden', '/pay')).toEqual({ if: person, then: payHidden });
});

test('a wildcard marks every property and item', () => {
  const schema = (leaf) => ({
    properties: { a: leaf },
    patternProperties: { b: leaf },
    additionalProperties: leaf,
    items: leaf,
  });
  expect(mark(schema(text), 'read-only', '/*')).toEqual(schema(readOnly));
});

test('one name or index among many gets an entry of its own', () => {
  expect(mark({ additionalProperties: text }, 'read-only', '/a')).toEqual({
    additionalProperties: text,
    properties: { a: readOnly },
  });
  expect(mark({ items: text }, 'read-only', '/1')).toEqual({ prefixItems: [text, readOnly], items: text });
  expect(mark({ $schema: draft7, items: text }, 'read-only', '/0')).toEqual({
    $schema: draft7,
    items: [readOnly],
    additionalItems: text,
  });
});

test('up to draft 7, a mark does not stand beside a $ref, where it would be ignored', () => {
  const use = { $ref: '#/definitions/text' };
  const marked = mark({ $schema: draft7, properties: { a: use }, definitions: { text } }, 'read-only', '/a');
  expect(marked.properties.a).toEqual({ allOf: [use], readOnly: true, 'x-protected': true });
});

test('a loop of references ends', () => {
  expect(mark({ ...person, anyOf: [text, { $ref: '#' }] }, 'hidden', '/pay')).toMatchObject(payHidden);
});
