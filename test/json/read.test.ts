import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { equal } from '../../json/equal.ts';
import { parse } from '../../json/parse.ts';
import { toPlain } from '../../json/plain.ts';
import { readSource } from '../../json/read.ts';
import { toYaml } from '../../json/to-yaml.ts';
import { readYaml } from '../../json/yaml.ts';
import { translate } from '../../language/phrase.ts';
import { jsonErrorOf, seeded } from './support.ts';

describe('encodings', () => {
  const text = '{"café":"€😀"}';

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
  ])('%s gives the same content, even if it is declared as UTF-8', (_, bytes) => {
    expect(readSource(bytes, { charset: 'utf-8' }).text).toBe(text);
  });

  test('a declared charset is honoured', () => {
    const bytes = Buffer.from('"\xe9\x80"', 'latin1');
    expect(readSource(bytes, { mediaType: 'application/json; charset=windows-1252' }).value).toBe('é€');
    expect(() => readSource(bytes, { charset: 'klingon' })).toThrow(/klingon is not supported/);
  });

  test('invalid bytes are refused with their position', () => {
    const error = jsonErrorOf(() => readSource(Buffer.from('{\n"caf\xe9": 1}', 'latin1')));
    expect(error).toMatchObject({ kind: 'encoding', line: 2, column: 5 });
    expect(() => readSource(Buffer.from('"é').subarray(0, 2))).toThrow(/cut off/);
  });
});

test.each(['a.json', 'a.yaml'])(
  'the levels that wrap the content of %s do not count as its depth',
  (fileName) => {
    const options = { fileName, maxDepth: 2, wrapperLevels: 1 };
    expect(readSource('{"content": [[]]}', options).text).toBe('{"content":[[]]}');
    expect(() => readSource('{"content": [[[]]]}', options)).toThrow(/more than 2 levels/);
  },
);

describe('YAML', () => {
  test('is read only when the media type or the file name says so', () => {
    expect(readSource('a: 1', { mediaType: 'application/yaml' }).text).toBe('{"a":1}');
    expect(readSource('a: 1', { fileName: 'A.YML' }).text).toBe('{"a":1}');
    expect(jsonErrorOf(() => readSource('a: 1')).kind).toBe('syntax');
  });

  test('keeps words and dates as strings, and numbers as their digits', () => {
    const { text } = readYaml('[no, 2026-01-02, 1.10, 9007199254740993, 0x1F, +.5, 007, 5., ~, {404: x}]');
    expect(text).toBe('["no","2026-01-02",1.10,9007199254740993,31,0.5,7,5.0,null,{"404":"x"}]');
    expect(readYaml('%YAML 1.1\n---\n[no, 1_0]').text).toBe('["no","1_0"]');
  });

  test('expands aliases and merge keys', () => {
    const { text } = readYaml('a: &a {x: 1, y: 2}\nb: {y: 3, <<: *a}\nc: {"<<": *a}');
    expect(text).toBe('{"a":{"x":1,"y":2},"b":{"y":3,"x":1},"c":{"<<":{"x":1,"y":2}}}');
  });

  test.each([
    ['{a: &a {x: 1}, b: {!!merge <<: *a}}', '{"a":{"x":1},"b":{"x":1}}'],
    ['{!!merge "<<": [{x: 1}, {x: 2, y: 2}]}', '{"x":1,"y":2}'],
    ['{!!str <<: {x: 1}}', '{"<<":{"x":1}}'],
    ['[!!str 007, ! 12, !!str true, !!str , !<tag:yaml.org,2002:str> 1]', '["007","12","true","","1"]'],
    ['[!!int "12", !!int 1_000, !!int -0x1F, !!float 1, !!float "1.10"]', '[12,1000,-31,1,1.10]'],
    ['[!!bool "true", !!bool no, !!null ""]', '[true,false,null]'],
    ['[!!timestamp 2026-01-02, !!binary "QU JD"]', '["2026-01-02","QUJD"]'],
    ['!!seq [!!set {a, b}, !!omap [a: 1], !!map {}]', '[{"a":null,"b":null},[{"a":1}],{}]'],
  ])('follows the tags in %s', (yaml, text) => {
    expect(readYaml(yaml)).toMatchObject({ text, notes: [] });
  });

  test.each([
    ['zip: 01234', 'Line 1, column 6: 01234 was read as 1234.'],
    ['0o17', 'as 15.'],
    ['0x1F', 'as 31.'],
    ['.5', 'as 0.5.'],
    ['+4930123', 'as 4930123.'],
    ['!!int 010', 'as 10.'],
    ['surname: Null', 'as null.'],
    ['1_000', 'as text'],
    ['%YAML 1.1\n---\nNO', 'as text'],
  ])('notes how %j was read', (yaml, note) => {
    expect(readYaml(yaml).notes.map((each) => translate(each))).toEqual([expect.stringContaining(note)]);
  });

  test('has no note for a value that stays as it was written, and only so many for the others', () => {
    expect(
      readYaml('[NO, "01234", 1.10, 1e3, -0, ~, null, true, 1.2.3, {007: , .inf: a, &k 01: b}]').notes,
    ).toEqual([]);
    const { notes } = readYaml('- 01\n'.repeat(50));
    expect([notes.length, translate(notes.at(-1))]).toEqual([21, expect.stringContaining('30')]);
  });

  test('locates values and reports comments', () => {
    const source = readYaml('a:\r\n  - 1 # one\r\n  - 2');
    expect([source.locate('/a/1'), source.droppedComments]).toEqual([{ line: 3, column: 5 }, true]);
    expect(readYaml('a: "#1"\nb: |\n  # text\n').droppedComments).toBe(false);
  });

  test.each([
    ['a: 1\na: 2', /appears twice/, 2],
    ['a: .nan', /not a JSON number/, 1],
    ['a: &a [*a]', /alias/, 1],
    ['a: 1\n---\nb: 2', /second YAML document/, 2],
    ['a:\n  b: !secret x', /secret/, 2],
    ['a: !Ref {b: 1}', /!Ref has no meaning/, 1],
    ['a: !!int 1.5', /as a !!int/, 1],
    ['a: !!float .inf', /as a !!float/, 1],
    ['a: !!str [1]', /as a !!str/, 1],
    ['!!merge <<: 1', /Only mappings/, 1],
    ['a:\u00a01\nb: 2', /no-break space/, 1],
    ['```yaml\na: 1\n```', /code fence/, 1],
    ['[a]: 1', /key must be/, 1],
    ['a: "cut', /quote/, 1],
    ['# nothing', /empty/, 1],
  ])('%j is refused with its cause and line', (text, cause, line) => {
    expect(jsonErrorOf(() => readYaml(text))).toMatchObject({ message: expect.stringMatching(cause), line });
  });

  test('alias bombs and deep nesting are refused', () => {
    const levels = Array.from({ length: 40 }, (_, n) => `- &a${n + 1} [*a${n}, *a${n}]`);
    expect(jsonErrorOf(() => readYaml(['- &a0 x', ...levels].join('\n'))).kind).toBe('too-large');
    expect(jsonErrorOf(() => readYaml('['.repeat(20_000) + ']'.repeat(20_000))).kind).toBe('too-deep');
    expect(readYaml('['.repeat(200) + ']'.repeat(200)).text).toHaveLength(400);
  });

  test('is written so that readers of 1.1 and of 1.2 get the same value', () => {
    const traps = fc.constantFrom(
      'no',
      'On',
      'y',
      '~',
      '1:30',
      '1_0',
      '2026-01-02',
      '<<',
      '=',
      'e3',
      'a ',
      'a: b',
      '\x85',
      'k'.repeat(1100),
    );
    const trapped = fc.dictionary(
      traps,
      fc.oneof(traps, fc.array(fc.dictionary(traps, traps), { maxLength: 2 })),
    );
    const check = (plain) => {
      const value = parse(JSON.stringify(plain));
      expect(equal(readYaml(toYaml(value)).value, value)).toBe(true);
      expect(parseYaml(toYaml(value), { version: '1.1' })).toEqual(toPlain(value));
    };
    fc.assert(fc.property(fc.oneof(fc.jsonValue({ stringUnit: 'binary' }), trapped), check), seeded);
    expect(toYaml(parse('{"a":[1.10,{"b":[]}],"c":1e3}'))).toBe('a:\n  - 1.10\n  - b: []\nc: !!float 1e3\n');
  });
});
