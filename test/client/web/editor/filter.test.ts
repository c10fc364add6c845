import { expect, test } from 'vitest';
import { matchesOf, noFilter } from '../../../../client/web/components/editor/form/filter.ts';
import { pointerLabel } from '../../../../client/web/components/editor/pointer-label.ts';
import { parse } from '../../../../json/parse.ts';

const pointersIn = ({ kind, children }, pointer = '') => [
  ...(kind ? [pointer] : []),
  ...[...children].flatMap(([token, child]) => pointersIn(child, `${pointer}/${token}`)),
];

const found = (filter, value, original = 'null', errors = []) =>
  pointersIn(
    matchesOf({ ...noFilter, ...filter }, { value: parse(value), original: parse(original), errors }),
  );

test('a query finds keys and values at any depth, and numbers as they are written', () => {
  const value = '{"tea":{"a":1},"pots":[{"for":"Green TEA"},1.10]}';
  expect(found({ query: 'tea' }, value)).toEqual(['/tea', '/pots/0/for']);
  expect(found({ query: '1.10' }, value)).toEqual(['/pots/1']);
});

test('items that only shifted have not changed, and a list stands for its removed item', () => {
  expect(found({ onlyChanged: true }, '{"a":["new","x","y"]}', '{"a":["x","y"]}')).toEqual(['/a/0']);
  expect(found({ onlyChanged: true }, '{"a":["y","z"]}', '{"a":["x","y","z"]}')).toEqual(['/a']);
});

test('an error inside a value whose key matches meets both conditions', () => {
  const errors = [{ pointer: '/tea/a' }, { pointer: '/b' }];
  expect(found({ query: 'tea', onlyErrors: true }, '{"tea":{"a":1,"c":2},"b":3}', 'null', errors)).toEqual([
    '/tea/a',
  ]);
});

test('a path names its items by their content, and a removed one by what it held', () => {
  const content = parse('{"sizes":[{"price":2,"name":"Large"}],"tags":["a"]}');
  expect(pointerLabel('/sizes/0/price', content)).toBe('sizes › Large › price');
  expect(pointerLabel('/sizes/0', content, parse('{"name":"Small"}'))).toBe('sizes › Small');
  expect(pointerLabel('/tags/0', content)).toBe('tags › Item 1');
});
