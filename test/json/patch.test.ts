import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyMergePatch } from '../../json/merge-patch.ts';
import { parse } from '../../json/parse.ts';
import { applyPatch } from '../../json/patch.ts';
import { fromPlain, toPlain } from '../../json/plain.ts';
import { formatPointer, parsePointer, removeAt, setAt, valueAt } from '../../json/pointer.ts';
import { stringify } from '../../json/stringify.ts';
import { optionalPart } from '../support/optional-parts.ts';
import { jsonErrorOf, seeded, smallValue } from './support.ts';

const shared = optionalPart('shared');
const patched = (value, patch) => toPlain(applyPatch(fromPlain(value), fromPlain(patch)));

describe('pointers', () => {
  test('set and remove make copies, and keep the order of keys', () => {
    const value = parse('{"a":[1,2],"b":0}');
    expect(stringify(setAt(value, '/a/-', null))).toBe('{"a":[1,2,null],"b":0}');
    expect(stringify(setAt(value, '/a/0', 'x'))).toBe('{"a":["x",2],"b":0}');
    expect(stringify(removeAt(value, '/a/0'))).toBe('{"a":[2],"b":0}');
    expect(stringify(value)).toBe('{"a":[1,2],"b":0}');
  });

  test.each(['/a/01', '/a/length', '/a/3', '/a/-1', '/b/c', '/constructor/x'])(
    '%s is no place',
    (pointer) => {
      const value = parse('{"a":[1,2],"b":0}');
      expect(valueAt(value, pointer)).toBeUndefined();
      expect(jsonErrorOf(() => setAt(value, pointer, null)).kind).toBe('missing');
      expect(jsonErrorOf(() => removeAt(value, pointer)).kind).toBe('missing');
    },
  );

  test('any keys survive being written as a pointer', () => {
    const keys = fc.array(fc.string({ unit: fc.constantFrom(...'~/01aé') }));
    fc.assert(
      fc.property(keys, (tokens) => void expect(parsePointer(formatPointer(tokens))).toEqual(tokens)),
      seeded,
    );
  });

  test('any text is either refused or a pointer whose value can be set again', () => {
    const check = (value, text) => {
      if (jsonErrorOf(() => parsePointer(text))) return expect(text).toMatch(/^[^/]|~([^01]|$)/);
      expect(formatPointer(parsePointer(text))).toBe(text);
      if (valueAt(value, text) !== undefined) expect(valueAt(setAt(value, text, 'new'), text)).toBe('new');
      else expect(jsonErrorOf(() => removeAt(value, text)).kind).toBe('missing');
    };
    const texts = fc.string({ unit: fc.constantFrom('/', '/0', '/x', '~', '1', '-'), maxLength: 4 });
    fc.assert(
      fc.property(smallValue, texts, (value, text) => void check(value, text)),
      seeded,
    );
  });
});

describe('JSON Patch', () => {
  test.for(['tests.json', 'spec_tests.json'])('passes the public suite %s', (file, { skip }) => {
    skip(!shared);
    const cases = JSON.parse(readFileSync(`${shared}/suites/json-patch/${file}`, 'utf8'));
    expect(cases.length).toBeGreaterThan(10);
    for (const { doc, patch, expected, error, comment } of cases.filter(({ disabled }) => !disabled)) {
      if (error) expect(jsonErrorOf(() => patched(doc, patch))?.kind, error).toMatch(/^patch/);
      else expect(patched(doc, patch), comment).toEqual(expected === undefined ? doc : expected);
    }
  });

  test('a malformed patch is told from one that does not apply', () => {
    const absent = { op: 'remove', path: '/b' };
    expect(jsonErrorOf(() => patched({}, [absent]))).toMatchObject({ kind: 'patch-failed', pointer: '/b' });
    expect(jsonErrorOf(() => patched({}, [absent, { op: 'add', path: '/a' }]))).toMatchObject({
      kind: 'patch',
      pointer: '/1',
    });
  });

  test('a copy is independent of its source, and the original is never changed', () => {
    const value = parse('{"a":{"x":[1.10]}}');
    const patch = fromPlain([
      { op: 'add', path: '/a/x/-', value: 2 },
      { op: 'copy', from: '/a', path: '/b' },
      { op: 'remove', path: '/b/x/1' },
    ]);
    expect(stringify(applyPatch(value, patch))).toBe('{"a":{"x":[1.10,2]},"b":{"x":[1.10]}}');
    expect(stringify(value)).toBe('{"a":{"x":[1.10]}}');
  });

  test('copies cannot grow a value without bound, in size or in depth', () => {
    expect(jsonErrorOf(() => patched([], Array(60).fill({ op: 'copy', from: '', path: '/-' }))).kind).toBe(
      'too-large',
    );
    expect(jsonErrorOf(() => patched({}, Array(600).fill({ op: 'copy', from: '', path: '/a' }))).kind).toBe(
      'too-deep',
    );
  });
});

test('a merge patch removes, merges and replaces, and leaves other digits alone', () => {
  const value = parse('{"a":{"b":1,"c":1.10},"d":[1],"e":"x"}');
  const patch = parse('{"a":{"b":null},"d":[null],"e":{"f":null,"g":2}}');
  expect(stringify(applyMergePatch(value, patch))).toBe('{"a":{"c":1.10},"d":[null],"e":{"g":2}}');
});
