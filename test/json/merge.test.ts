import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diff } from '../../json/diff.ts';
import { equal } from '../../json/equal.ts';
import { merge } from '../../json/merge.ts';
import { parse } from '../../json/parse.ts';
import { fromPlain, toPlain } from '../../json/plain.ts';
import { valueAt } from '../../json/pointer.ts';
import { stringify } from '../../json/stringify.ts';
import { edits, jsonErrorOf, mutate, seeded, smallValue } from './support.ts';

function merged(base, sides, resolutions = {}) {
  const options = { resolutions: new Map(Object.entries(resolutions)) };
  const { value, conflicts } = merge(fromPlain(base), sides.map(fromPlain), options);
  return { value: toPlain(value), conflicts: conflicts.map(({ pointer }) => pointer) };
}

describe('edits to different places', () => {
  test('combine in objects, with their digits and key order', () => {
    const sides = ['{"a":1.10,"n":1,"b":0,"c":0}', '{"a":0,"b":2.50}', '{"a":0,"b":0,"c":0}'].map((text) =>
      parse(text),
    );
    expect(stringify(merge(parse('{"a":0,"b":0,"c":0}'), sides).value)).toBe('{"a":1.10,"n":1,"b":2.50}');
  });

  test.each([
    ['insertions', 'abc', 'xabc', 'abcy', 'xabcy'],
    ['insertions at one place', 'ab', 'abyz', 'abx', 'abxyz'],
    ['the same insertion', 'ab', 'axb', 'axbc', 'axbc'],
    ['a repeating value inserted at two places', 'axbxc', 'xaxbxc', 'axbxcx', 'xaxbxcx'],
    ['neighbouring deletions', 'abcd', 'acd', 'abd', 'ad'],
    ['an insertion beside a deletion', 'abc', 'abxc', 'ac', 'axc'],
    ['neighbouring replacements', 'abcd', 'aXcd', 'abYd', 'aXYd'],
    ['a move and an edit', 'abcd', 'bcda', 'Xbcd', 'bcdX'],
    ['a move and an append', 'abcd', 'dabc', 'abcdx', 'dabcx'],
    ['two moves', 'abcdef', 'bcadef', 'abcfde', 'bcafde'],
    ['repeated labels', 'OOOO', 'BOOO', 'OOBO', 'BOBO'],
  ])('combine in arrays: %s', (_, base, a, b, result) => {
    expect(merged([...base], [[...a], [...b]])).toEqual({ value: [...result], conflicts: [] });
  });

  test.each(['id', 'text'])('combine inside an item that moved, known by its %s', (key) => {
    const [a, b, c] = ['a', 'b', 'c'].map((label) => ({ [key]: label, x: 0, y: 0 }));
    const { value } = merged(
      [a, b, c],
      [
        [b, c, { ...a, x: 1 }],
        [{ ...a, y: 2 }, b, c],
      ],
    );
    expect(value).toEqual([b, c, { ...a, x: 1, y: 2 }]);
  });
});

describe('a conflict', () => {
  test('gives the base and every side, and holds the base meanwhile', () => {
    const sides = [{ x: 'a' }, { x: 'base' }, {}].map(fromPlain);
    expect(merge(fromPlain({ x: 'base' }), sides)).toEqual({
      value: fromPlain({ x: 'base' }),
      conflicts: [{ pointer: '/x', base: 'base', sides: ['a', 'base', undefined] }],
      changes: [],
    });
  });

  test.each([
    ['a deleted member was edited', { a: { x: 1 } }, {}, { a: { x: 2 } }, '/a'],
    ['a deleted item was edited', [{ id: 1 }, { id: 2 }], [{ id: 1 }], [{ id: 1 }, { id: 2, x: 1 }], '/1'],
    ['one new id has two contents', [], [{ id: 1, x: 1 }], [{ id: 1, x: 2 }], '/0/x'],
    ['one new object has two contents', {}, { a: { x: 1, y: 1 } }, { a: { x: 1, y: 2 } }, '/a/y'],
    ['an item was moved to two places', [...'abcdef'], [...'bcadef'], [...'bcdefa'], ''],
    ['two orders cannot both hold', [...'abc'], [...'bac'], [...'acb'], ''],
  ])('arises when %s', (_, base, a, b, pointer) => {
    expect(merged(base, [a, b]).conflicts).toEqual([pointer]);
  });

  test('keeps its pointer, however the others are resolved', () => {
    const [base, sides] = [
      [1, 'and', 2],
      [
        [3, 'and', 4],
        [5, 'and', 6],
      ],
    ];
    expect(merged(base, sides, { '/0': { remove: true } })).toEqual({ value: ['and', 2], conflicts: ['/2'] });
    expect(merged(base, sides, { '/0': { side: 1 }, '/2': { value: 'x' } }).value).toEqual([5, 'and', 'x']);
    expect(merged(base, sides, { '/0': { base: true } }).conflicts).toEqual(['/2']);
    expect(jsonErrorOf(() => merged(base, sides, { '/0': { side: 2 } })).kind).toBe('resolution');
  });
});

test('the deepest content that can be read can be compared and merged', () => {
  const nested = (leaf) => parse(`${'[{"a":'.repeat(500)}${leaf}${'}]'.repeat(500)}`, { maxDepth: 1000 });
  expect(diff(nested(0), nested(1))).toHaveLength(1);
  expect(merge(nested(0), [nested(1), nested(2)]).conflicts).toHaveLength(1);
});

describe('for any edits', () => {
  test('a merge with an unchanged side gives the other', () => {
    const check = (base, steps) => {
      const side = mutate(base, steps);
      const { value, conflicts } = merge(base, [base, side, base]);
      return conflicts.length === 0 && equal(value, side);
    };
    fc.assert(fc.property(smallValue, edits, check), seeded);
  });

  test('the order of the sides does not matter, and conflicts address the merged value', () => {
    const check = (base, scripts) => {
      const sides = scripts.map((steps) => mutate(base, steps));
      const [one, other] = [merge(base, sides), merge(base, sides.toReversed())];
      const pointers = ({ conflicts }) => conflicts.map(({ pointer }) => pointer).sort();
      expect(toPlain(one.value)).toEqual(toPlain(other.value));
      expect([...new Set(pointers(one))]).toEqual(pointers(other));
      for (const { pointer, base } of one.conflicts)
        expect(valueAt(one.value, pointer) ?? null).toEqual(base ?? null);
    };
    fc.assert(fc.property(smallValue, fc.array(edits, { minLength: 2, maxLength: 3 }), check), seeded);
  });

  test('no value that a side wrote disappears without a conflict', () => {
    const check = (base, scripts) => {
      let count = 0;
      const marked = (steps) => steps.map(([kind, place, other]) => [kind, place, other, `mark ${count++}`]);
      const sides = scripts.map((steps) => mutate(base, marked(steps)));
      const { value, conflicts } = merge(base, sides);
      const shown = stringify([
        value,
        conflicts.map((conflict) => conflict.sides.map((side) => side ?? null)),
      ]);
      for (const mark of stringify(sides).match(/"mark \d+"/g) ?? []) expect(shown).toContain(mark);
    };
    fc.assert(fc.property(smallValue, fc.array(edits, { minLength: 2, maxLength: 3 }), check), seeded);
  });

  test.each(['id', 'text'])('sides that touch different items, known by their %s, never conflict', (key) => {
    const item = (label) => ({ [key]: `item ${label}`, x: 0, y: 0 });
    const base = Array.from({ length: 8 }, (_, n) => item(n));
    const action = fc.constantFrom('keep', 'keep', 'edit', 'delete', 'insert');
    const plans = fc.array(fc.tuple(fc.nat(2), action), { minLength: 8, maxLength: 8 });
    const carriedOut = (plan, isMine) =>
      base.flatMap((old, n) => {
        const [owner, action] = plan[n];
        const outcomes = {
          keep: [old],
          edit: [{ ...old, x: 1 }],
          delete: [],
          insert: [old, { [key]: `new ${n}`, z: n }],
        };
        return isMine(owner) ? outcomes[action] : [old];
      });
    const check = (plan) => {
      const sides = [0, 1, 2].map((side) => carriedOut(plan, (owner) => owner === side));
      const { value, conflicts } = merged(base, sides);
      expect(conflicts).toEqual([]);
      expect(new Set(value)).toEqual(new Set(carriedOut(plan, () => true)));
    };
    fc.assert(fc.property(plans, check), seeded);
  });
});
