import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeStream } from '../../../../server/model/transfer/decoding.ts';
import { readRecord } from '../../../../server/model/transfer/records.ts';
import { Splitter } from '../../../../server/model/transfer/splitter.ts';

/** Each record as its content's text, or as the place and the cause of its failure. */
async function read(
  input,
  { size = Infinity, charset, pointers = {}, onlyLines = false, maxLength = 1000 } = {},
) {
  const bytes = Buffer.from(input);
  async function* chunks() {
    for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
  }
  const splitter = new Splitter(maxLength, onlyLines);
  const records = [];
  for await (const text of decodeStream(chunks(), charset)) records.push(...splitter.push(text));
  return [...records, ...splitter.end()].map((raw) => {
    try {
      return readRecord(raw, pointers, 8).contentOver().text;
    } catch (error) {
      return error.message;
    }
  });
}

const [a, b] = ['{"name":"a"}', '{"name":"b"}'];
const failure = (pattern) => expect.stringMatching(pattern);

describe.each([1, Infinity])('reading records in chunks of %d bytes', (size) => {
  it.each([
    ['blank lines and every line ending', `\uFEFF\r\n${a}\r\r \t\n${b}`],
    ['comments', `// one\n/* two\n{ */ ${a} // ]\n${b} /* " */\n/**/`],
    ['lines with their commas', `${a},\n${b},\n`],
    ['indented records one after the other', '{\n  "name": "a"\n}\n{ // b\n  "name": "b",\n}\n'],
    ['an array on one line', `[${a},${b}]`],
    ['an array with comments and a trailing comma', `/* [ */ [\n${a}, // ,\n${b} /* ] */,\n] // end`],
  ])('takes %s', async (_, text) => {
    expect(await read(text, { size })).toEqual([a, b]);
  });

  it.each(['', '\uFEFF', ' \n', '[]', '// nothing'])('finds no record in %j', async (text) => {
    expect(await read(text, { size })).toEqual([]);
  });

  it.each([
    ['{"name":"cut', /^Line 2, .*cut off/],
    ['{"name":"x","name":"y"}', /^Line 2, column 13: .*twice/],
    ['{“name”:"x"}', /^Line 2, column 2: Curly/],
    ['{"name":"x","n":NaN}', /^Line 2, column 17: NaN/],
    ["{'glob':'src/*'}", /^Line 2, column 2: Single/],
    [a + b, /^Line 2, column 13: There is more text/],
    ['/', /^Line 2, column 1: Expected a value/],
    ['{"name":null}', /^Line 2, column 9: .*\/name/],
    [`{"name":"${'x'.repeat(1000)}"}`, /^Line 2, column 1: .*at most 1000/],
    [`{"name":"x","deep":${'['.repeat(8)}${']'.repeat(8)}}`, /^Line 2, .*nested more than 8/],
  ])('lets damaged line number %# fail alone', async (line, cause) => {
    expect(await read(`${a}\n${line}\n${b}`, { size })).toEqual([a, failure(cause), b]);
  });

  it('locates an error in an array by its column in the file', async () => {
    expect(await read(`[{"name":"é"}, {"name":x}, ${b}]`, { size })).toEqual([
      '{"name":"é"}',
      failure(/^Line 1, column 24/),
      b,
    ]);
  });

  it.each([`[${a},{"name":`, `[${a},`, `[${a}`, `${a}\n/* open`])(
    'says once that %s is cut off',
    async (text) => {
      expect(await read(text, { size })).toEqual([a, failure(/cut off/)]);
    },
  );

  it('does not pass over what follows an array', async () => {
    expect(await read(`[${a}]\n[${b}]`, { size })).toEqual([
      a,
      failure(/^Line 2, column 1: .*end of the array/),
    ]);
  });

  it('takes lines that are themselves arrays', async () => {
    const pointers = { name: '/0', content: '/1' };
    expect(await read('["a",1]\n["b",[2]]', { size, pointers, onlyLines: true })).toEqual(['1', '[2]']);
  });

  it('fails the record with bytes that are not valid, and keeps a true U+FFFD', async () => {
    const kept = '{"name":"\uFFFD"}';
    const utf8 = Buffer.concat([Buffer.from(`${kept}\n`), Buffer.from(`{"name":"é"}\n${b}`, 'latin1')]);
    const utf16 = Buffer.from(`${kept}\n{"name":"\uD800"}\n${b}`, 'utf16le');
    for (const bytes of [utf8, utf16])
      expect(await read(bytes, { size })).toEqual([kept, failure(/^Line 2, column 10: The bytes/), b]);
  });

  it('honours a charset whose characters end in the byte of a backslash', async () => {
    const bytes = Buffer.from('{"name":"\x95\x5C"}', 'latin1');
    expect(await read(bytes, { size, charset: 'shift_jis' })).toEqual(['{"name":"表"}']);
  });
});

it('gives the same records in any shape, encoding and size of chunk', async () => {
  const records = fc.array(
    fc.record({ name: fc.string({ unit: 'binary' }), value: fc.jsonValue({ maxDepth: 3 }) }),
    { minLength: 1 },
  );
  const shapes = fc.constantFrom(
    (all) => all.map((one) => JSON.stringify(one)).join('\r\n'),
    (all) => all.map((one) => JSON.stringify(one, null, 2)).join('\n'),
    (all) => JSON.stringify(all),
    (all) => JSON.stringify(all, null, 2),
  );
  const encodings = fc.constantFrom(
    (text) => text,
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    (text) => Buffer.from(text, 'utf16le').swap16(),
  );
  await fc.assert(
    fc.asyncProperty(
      records,
      shapes,
      encodings,
      fc.integer({ min: 1, max: 40 }),
      async (all, shape, encode, size) => {
        expect(await read(encode(shape(all)), { size, maxLength: Infinity })).toEqual(
          all.map((one) => JSON.stringify(one)),
        );
      },
    ),
  );
});
