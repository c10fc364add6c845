import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hal } from '../../../server/formats/hal.ts';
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

const inHal = async (parts) =>
  (await hal.write({ state: {}, links: {}, embedded: {}, forms: {}, ...parts }, {})).body.toString();

it('writes any state as JSON.stringify does', async () => {
  const anyState = fc.dictionary(fc.string({ unit: anyCharacter }), anyJson);
  await fc.assert(
    fc.asyncProperty(anyState, async (state) => (await inHal({ state })) === JSON.stringify(state)),
  );
});

it('writes any text in a link or a form so that it reads back the same', async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: anyCharacter }), async (text) => {
      const href = toUri(text.replaceAll('%', ''));
      expect(decodeURIComponent(href)).toBe(text.replaceAll('%', '').toWellFormed());
      const link = { href, title: text, name: text, type: text, templated: true };
      const form = { title: text, method: 'POST', target: href, contentType: text };
      const fields = [{ name: text, prompt: text, value: text }];
      const links = { one: link, several: [link, { href }], none: [] };
      expect(JSON.parse(await inHal({ links, forms: { [`save:${text}`]: { ...form, fields } } }))).toEqual({
        _links: links,
        _templates: { [`save:${text}`]: { ...form, properties: fields } },
      });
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

it('keeps commas and characters whole wherever its buffer runs full', async () => {
  for (const length of [0, 1, 997, 999, 87_381, 87_382, 300_000]) {
    const text = '€'.repeat(length);
    const items = Array.from({ length: 12_000 }, (_, index) => ({ index, list: [[], {}, 'é'] }));
    const state = { first: new RawJson(`"${text}"`), text };
    const item = items.map((state) => ({ state, links: {}, embedded: {}, forms: {} }));
    expect(await inHal({ state, embedded: { item } })).toBe(
      JSON.stringify({ first: text, text, _embedded: { item: items } }),
    );
  }
});
