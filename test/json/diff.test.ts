import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diff, toPatch } from '../../json/diff.ts';
import { equal } from '../../json/equal.ts';
import { parse } from '../../json/parse.ts';
import { applyPatch } from '../../json/patch.ts';
import { fromPlain } from '../../json/plain.ts';
import { edits, mutate, seeded, smallValue } from './support.ts';

const steps = (before, after, options?) =>
  diff(fromPlain(before), fromPlain(after), options).map(({ op, from, pointer }) =>
    [op, from, pointer].filter(Boolean).join(' '),
  );

const reaches = (before, after) => equal(applyPatch(before, toPatch(diff(before, after))), after);

test('changes carry their old and new values', () => {
  expect(diff(parse('{"a":"x","b":true}'), parse('{"a":"y","c/":null}'))).toEqual([
    { op: 'remove', pointer: '/b', old: true },
    { op: 'replace', pointer: '/a', old: 'x', new: 'y' },
    { op: 'add', pointer: '/c~1', new: null },
  ]);
});

test('key order and the spelling of a number are no change, even in an item that moved', () => {
  const before = parse('[{"a":1.0,"b":1e21},"x","y"]');
  const after = parse('["x","y",{"b":1000000000000000000000,"a":1}]');
  expect(diff(before, after)).toEqual([{ op: 'move', from: '/0', pointer: '/2' }]);
  expect(diff(parse('[9007199254740992,"x"]'), parse('["y",9007199254740993]'))).toHaveLength(2);
});

test.each([
  ['scalars', (n) => n],
  ['items with ids', (n) => ({ id: n, done: false })],
  ['items without ids', (n) => ({ text: `line ${n}`, done: false })],
])('among 5,000 %s an insertion is one change, and a move is a move', (_, item) => {
  const items = Array.from({ length: 5000 }, (_, n) => item(n));
  expect(steps(items, items.toSpliced(2500, 0, item(-1)))).toEqual(['add /2500']);
  expect(steps(items, items.toSpliced(10, 1).toSpliced(4000, 0, items[10]))).toEqual(['move /10 /4000']);
});

test.each(['id', 'name', 'anything'])('an item that moved and changed is followed by its %s', (key) => {
  const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((label) => ({ [key]: label, x: 0, y: 0 }));
  expect(steps([a, b, c, d], [b, c, d, { ...a, x: 1, y: 1 }])).toEqual([
    'move /0 /3',
    'replace /3/x',
    'replace /3/y',
  ]);
});

test('another id is another item, while a name can be edited', () => {
  expect(steps([{ id: 1, x: 0 }], [{ id: 2, x: 0 }])).toEqual(['remove /0', 'add /0']);
  expect(steps([{ name: 'a', x: 0 }], [{ name: 'b', x: 0 }])).toEqual(['replace /0/name']);
});

test('a named key outranks the one that would be found', () => {
  const lists = (id) => ({ lists: [[{ id, ref: 7 }]] });
  const arrayKeys = [{ pointer: '/lists/*', key: 'ref' }];
  expect(steps(lists(1), lists(2), { arrayKeys })).toEqual(['replace /lists/0/0/id']);
});

test('repeated labels are compared index by index', () => {
  expect(steps([...'OBOB'], [...'BBOO'])).toEqual(['replace /0', 'replace /3']);
});

test('a diff, applied, gives the target', () => {
  fc.assert(fc.property(smallValue, smallValue, reaches), seeded);
  fc.assert(
    fc.property(smallValue, edits, (value, steps) => reaches(value, mutate(value, steps))),
    seeded,
  );
  const shuffled = fc.shuffledSubarray([...'abcdefghijkl']);
  fc.assert(fc.property(shuffled, shuffled, reaches), seeded);
});

test('arrays too unlike to search in full still get a right diff', () => {
  const noise = (seed) => fromPlain(fc.sample(fc.nat(20), { seed, numRuns: 5000 + seed }));
  expect(reaches(noise(1), noise(2))).toBe(true);
});
