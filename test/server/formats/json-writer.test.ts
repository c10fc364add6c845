import fc from 'fast-check';
import { expect, it } from 'vitest';
import { JsonWriter } from '../../../server/formats/json-writer.ts';
import { RawJson } from '../../../server/framework/representation.ts';
import { toUri } from '../../../server/framework/uri.ts';

const written = (write) => JsonWriter.bytesOf(write).toString();
const anyCharacter = fc.oneof(
  fc.constantFrom(...'"\\{}[],:\n\ud800'),
  fc.string({ unit: 'binary', maxLength: 1 }),
);
const anyJson = fc.jsonValue({ stringUnit: anyCharacter });
const nested = (depth: number) => JSON.parse(`${'['.repeat(depth)}1${']'.repeat(depth)}`);

it('writes any data as JSON.stringify does', () => {
  fc.assert(fc.property(anyJson, (value) => written((out) => out.data(value)) === JSON.stringify(value)));
});

it('writes any text as a URI that reads back the same', () => {
  fc.assert(
    fc.property(fc.string({ unit: anyCharacter }), (text) => {
      const uri = toUri(text.replaceAll('%', ''));
      expect(JSON.parse(written((out) => out.uri(uri)))).toBe(uri);
      expect(decodeURIComponent(uri)).toBe(text.replaceAll('%', '').toWellFormed());
    }),
  );
});

it('writes any JSON as the string that holds it indented', () => {
  const check = (value) => {
    expect(written((out) => out.indentedString(JSON.stringify(value)))).toBe(
      JSON.stringify(JSON.stringify(value, null, 2)),
    );
  };
  fc.assert(fc.property(anyJson, check));
  check(nested(500));
  check(Array.from({ length: 20_000 }, (_, index) => ({ [`é"${index}`]: [{}, []] })));
});

it('keeps commas and characters whole wherever its buffer runs full', () => {
  for (const length of [0, 1, 255, 257, 87_381, 87_382, 300_000]) {
    const text = '€'.repeat(length);
    const items = Array.from({ length: 12_000 }, (_, index) => ({ index, list: [[], {}, 'é'] }));
    const data = { first: [new RawJson(`"${text}"`), text], items };
    expect(written((out) => out.data(data))).toBe(JSON.stringify({ first: [text, text], items }));
  }
});
