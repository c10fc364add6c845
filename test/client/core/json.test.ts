import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Client, parseJson, RawJson, stringifyJson } from '../../../client/core/index.ts';
import { JsonText } from '../../../client/core/json.ts';
import { serve } from './serve.ts';

test('digits and awkward keys survive a read and a write', async () => {
  const body =
    '{"n":[48,0.5,1.10,-0,1e400,314159265358979323846264338],"s":"1.10\\"","__proto__":{"k":2.0},"toJSON":1}';
  const server = await serve({ '/': { body } });
  const root = await new Client(server.url).root();
  expect(root.data.n.slice(0, 3)).toEqual([48, 0.5, new RawJson('1.10')]);
  expect(Object.keys(root.data)).toContain('__proto__');
  await root.put(root.data);
  expect(server.last().body).toBe(body);
});

test('a member’s exact text can be had, in an embedded resource too', async () => {
  const content = '{ "2": 1.0,\n "a/~": [ "\\u00e9" ], "1": {} }';
  const { url } = await serve({
    '/': { body: `{"content": ${content}, "_embedded": {"item": [{}, {"content":${content}}]}}` },
  });
  const root = await new Client(url).root();
  expect(root.source('/content')).toBe(content);
  expect(root.embedded('item')[1].source('/content/a~1~0/0')).toBe('"\\u00e9"');
  expect(root.source('/content/1/x')).toBeUndefined();
  expect(() => root.source('content')).toThrow('must start with a slash');
});

test('ordinary JSON is read, written and cut up as the platform would', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      const text = JSON.stringify(value, null, 1);
      const plain = JSON.parse(text);
      expect(parseJson(text)).toEqual(plain);
      expect(stringifyJson(value)).toBe(JSON.stringify(value));
      for (const key of typeof plain === 'object' ? Object.keys(plain ?? {}) : []) {
        expect(JSON.parse(new JsonText(text).at([key]).text)).toEqual(plain[key]);
      }
    }),
  );
});

test('a Map keeps its order and a bigint its digits', () => {
  expect(
    stringifyJson(
      new Map([
        ['2', 2n ** 64n],
        ['1', new Date(0)],
      ]),
    ),
  ).toBe('{"2":18446744073709551616,"1":"1970-01-01T00:00:00.000Z"}');
});

test('what is not JSON is refused', () => {
  expect(() => stringifyJson({ a: NaN })).toThrow('JSON cannot hold NaN');
  expect(() => stringifyJson(new Set([1]))).toThrow('JSON cannot hold');
  expect(() => new RawJson('1, "admin": true')).toThrow(SyntaxError);
});
