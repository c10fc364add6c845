import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareNumbers, equal } from '../../json/equal.ts';
import { parse } from '../../json/parse.ts';
import { fromPlain, toPlain } from '../../json/plain.ts';
import { memberOf, readJson, sourceOf } from '../../json/source.ts';
import { reindent, stringify } from '../../json/stringify.ts';
import { JsonNumber } from '../../json/value.ts';
import { jsonErrorOf, seeded } from './support.ts';

describe('parsing', () => {
  test('digits, key order and awkward keys survive a round trip', () => {
    const text = '{"b":9007199254740993,"2":1.10,"__proto__":{"a.b":-0},"1":[1E+400,"\\ud800"]}';
    expect(stringify(parse(text))).toBe(text);
    expect(Object.keys(toPlain(parse(text)))).toContain('__proto__');
  });

  test('a byte-order mark, comments and trailing commas are dropped', () => {
    const source = readJson('\uFEFF// top\r\n{"a": [1, /* two */ 2,], "url": "//x",}');
    expect(source).toMatchObject({ text: '{"a":[1,2],"url":"//x"}', droppedComments: true });
    expect(readJson('["/* text */",]')).toMatchObject({ text: '["/* text */"]', droppedComments: false });
  });

  test.each([
    ['{"a": 1,\n "a": 2}', /"a" appears twice/, 2, 2],
    ['{“a”: 1}', /Curly quotes/, 1, 2],
    ['{"a": "b”,\n"c": 1}', /Curly quotes/, 1, 11],
    ["['a']", /Single quotes/, 1, 2],
    ['[\r\n  NaN]', /NaN is not a JSON number/, 2, 3],
    ['[-Infinity]', /-Infinity is not a JSON number/, 1, 2],
    ['```json\n{}\n```', /code fence/, 1, 1],
    ['[01]', /01 is not a JSON number/, 1, 2],
    ['[True]', /lower case/, 1, 2],
    ['{a: 1}', /key in double quotes/, 1, 2],
    ['[1 2]', /comma or a closing ]/, 1, 4],
    ['[,]', /Expected a value/, 1, 2],
    ['[\u00a01]', /U\+00A0/, 1, 2],
    ['"C:\\Users"', /\\U is not a valid escape/, 1, 4],
    [' \n', /empty/, 2, 1],
    ['{} {}', /more text after/, 1, 4],
  ])('%j is refused with its cause and place', (text, cause, line, column) => {
    const message = expect.stringMatching(cause);
    expect(jsonErrorOf(() => parse(text))).toMatchObject({ kind: 'syntax', message, line, column });
  });

  test('a text cut off anywhere is said to be cut off', () => {
    const text = '{"a": [true, null, -1.5e+3, "x\\u00e9\\n"], /* c */ "b": false}';
    for (let length = 1; length < text.length; length++) {
      expect(() => parse(text.slice(0, length)), text.slice(0, length)).toThrow(/cut off/);
    }
  });

  test('nesting is limited, and no setting lets it overflow the stack', () => {
    expect(parse('[[]]', { maxDepth: 2 })).toEqual([[]]);
    expect(jsonErrorOf(() => parse('[[[]]]', { maxDepth: 2 }))).toMatchObject({
      kind: 'too-deep',
      column: 3,
    });
    expect(jsonErrorOf(() => parse('['.repeat(1e6), { maxDepth: Infinity })).kind).toBe('too-deep');
  });

  test.each([4095, 4096, 4097, 8192, 10_000])('an array of %i items is written whole', (length) => {
    const plain = Array.from({ length }, (_, at) => (at % 3 === 0 ? { at: [at, ','] } : at));
    expect(stringify(fromPlain(plain))).toBe(JSON.stringify(plain));
    expect(stringify(fromPlain(plain), 2)).toBe(JSON.stringify(plain, null, 2));
  });

  test('any JSON is read and written as the platform does it', () => {
    const check = (text) => {
      const plain = JSON.parse(text);
      expect(toPlain(parse(text))).toEqual(plain);
      expect(readJson(text).text).toBe(JSON.stringify(plain));
      expect(reindent(JSON.stringify(plain))).toBe(JSON.stringify(plain, null, 2));
      expect(stringify(fromPlain(plain), 4)).toBe(JSON.stringify(plain, null, 4));
    };
    const texts = fc
      .jsonValue({ stringUnit: 'binary' })
      .map((value) => JSON.stringify(JSON.parse(JSON.stringify(value))));
    fc.assert(fc.property(texts, check), seeded);
  });

  test('damaged text is either refused with a position, or stored as valid JSON of the same value', () => {
    const scrap = fc.constantFrom('', ...'{}[]",:\\/*-+.e0 \n\0\ud800', 'null', '//', '\\u12');
    const check = (json, at, cut, insertion) => {
      const text = json.slice(0, at % json.length) + insertion + json.slice((at % json.length) + cut);
      const error = jsonErrorOf(() => parse(text));
      if (error) {
        expect(error.line * error.column).toBeGreaterThan(0);
        if (!error.message.includes('twice')) expect(() => JSON.parse(text)).toThrow();
      } else {
        expect(JSON.parse(readJson(text).text)).toEqual(toPlain(parse(text)));
        expect(readJson(text).text.isWellFormed()).toBe(true);
      }
    };
    fc.assert(fc.property(fc.json(), fc.nat(), fc.nat(2), scrap, check), {
      ...seeded,
      numRuns: seeded.numRuns * 5,
    });
  });
});

describe('a source', () => {
  const source = readJson('{\n  "content": {"a/b": [1,\n    2]}\n}');

  test('locates a value, or else its nearest ancestor', () => {
    expect(source.locate('/content/a~1b/1')).toEqual({ line: 3, column: 5 });
    expect(source.locate('/content/absent/0')).toEqual({ line: 2, column: 14 });
    expect(sourceOf(source.value).locate('')).toBeUndefined();
  });

  test('gives a member whose positions are those in the whole text', () => {
    const member = memberOf(source, 'content');
    expect([member.text, member.locate('/a~1b/1')]).toEqual(['{"a/b":[1,2]}', { line: 3, column: 5 }]);
  });
});

describe('comparing', () => {
  test('key order and spelling are no difference, but type and item order are', () => {
    expect(equal(parse('{"a":1.0,"b":[-0]}'), parse('{"b":[0],"a":10e-1}'))).toBe(true);
    expect(equal(parse('[1]'), parse('["1"]'))).toBe(false);
    expect(equal(parse('[1,2]'), parse('[2,1]'))).toBe(false);
    expect(equal(parse('{"a":null}'), parse('{"b":null}'))).toBe(false);
  });

  test('numbers are ordered exactly, beyond what a double holds', () => {
    const texts =
      '-2e999999999 -1e999999999 -1e-999 0 1e-999 0.1 0.10000000000000000001 9007199254740992 9007199254740993 1e999 1e1000';
    const numbers = texts.split(' ').map((text) => new JsonNumber(text));
    numbers.forEach((a, i) => numbers.forEach((b, j) => expect(compareNumbers(a, b)).toBe(Math.sign(i - j))));
  });
});
