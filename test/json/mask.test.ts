import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { equal } from '../../json/equal.ts';
import { changedAt, covers, hide, intersect, keepHidden } from '../../json/mask.ts';
import { fromPlain, toPlain } from '../../json/plain.ts';
import { stringify } from '../../json/stringify.ts';
import { edits, jsonErrorOf, mutate, seeded, smallValue } from './support.ts';

const saved = (original, edited, patterns = ['/*/pay']) =>
  toPlain(keepHidden(fromPlain(original), fromPlain(edited), patterns));
const refusedAt = (...edit) => jsonErrorOf(() => saved(...edit))?.pointer;
const paid = (...people) => people.map((person, index) => ({ ...person, pay: index }));

describe('hidden values', () => {
  test('are left out', () => {
    const value = fromPlain({ a: 1, list: [{ x: 1, y: 2 }, 3], all: [1] });
    expect(toPlain(hide(value, ['/a', '/list/*/x', '/all/*', '/absent/x']))).toEqual({
      list: [{ y: 2 }, 3],
      all: [],
    });
  });

  test.each(['id', 'name', 'text'])('follow items, known by their %s, that move and change', (key) => {
    const [a, b, c] = ['a', 'b', 'c'].map((label) => ({ [key]: label, x: 0 }));
    const fresh = { [key]: 'new', x: 5 };
    expect(saved(paid(a, b, c), [{ ...c, x: 1 }, fresh, a, b])).toEqual([
      { ...c, x: 1, pay: 2 },
      fresh,
      { ...a, pay: 0 },
      { ...b, pay: 1 },
    ]);
  });

  test('stay in place when items that look the same are edited', () => {
    const labelled = (labels) => paid(...[...labels].map((label) => ({ label })));
    expect(
      saved(
        labelled('OBOB'),
        [...'BBOO'].map((label) => ({ label })),
      ),
    ).toEqual(labelled('BBOO'));
  });

  test('cannot be written, whether or not there is one, and even with the right guess', () => {
    expect(refusedAt([{ id: 1, pay: 5 }], [{ id: 1, pay: 5 }])).toBe('/0/pay');
    expect(refusedAt([{ id: 1 }], [{ id: 1, pay: 5 }])).toBe('/0/pay');
    expect(refusedAt([], [{ id: 1, pay: null }])).toBe('/0/pay');
  });

  test('go with an item that is plainly deleted', () => {
    expect(saved(paid({ id: 1 }, { id: 2 }), [{ id: 2 }, { id: 3 }])).toEqual([{ id: 2, pay: 1 }, { id: 3 }]);
  });

  test('are not lost to a deleted member, a changed id or a deletion among twins', () => {
    expect(refusedAt({ ann: { pay: 1 } }, { anne: {} })).toBe('/ann');
    expect(refusedAt({ ann: { pay: 1 } }, { ann: null })).toBe('/ann');
    expect(refusedAt(paid({ id: 1, name: 'a' }), [{ id: 2, name: 'a' }])).toBe('/0');
    expect(refusedAt(paid({ x: 1 }, { x: 1 }), [{ x: 1 }])).toBe('/1');
  });

  test('cannot be moved out from under a rule that names an index', () => {
    expect(refusedAt(paid({ id: 1 }), [{ id: 2 }, { id: 1 }], ['/0/pay'])).toBe('/1');
  });

  const tokens = fc.array(fc.constantFrom('/*', '/*', '/x', '/id', '/0', '/1'), {
    minLength: 1,
    maxLength: 3,
  });
  const patterns = fc.array(
    tokens.map((each) => each.join('')),
    { maxLength: 3 },
  );

  test('come back exactly, in their key order, when nothing was edited', () => {
    const check = (value, rules) =>
      stringify(keepHidden(value, hide(value, rules), rules)) === stringify(value);
    fc.assert(fc.property(smallValue, patterns, check), seeded);
  });

  test('never show after a save: the user sees just what they sent', () => {
    const check = (value, rules, steps) => {
      const edited = mutate(hide(value, rules), steps);
      const error = jsonErrorOf(() => keepHidden(value, edited, rules));
      return error ? error.kind === 'hidden' : equal(hide(keepHidden(value, edited, rules), rules), edited);
    };
    fc.assert(fc.property(smallValue, patterns, edits, check), seeded);
  });
});

test('read-only values may move with their items, but not change, come or go', () => {
  const [a, b] = paid({ id: 'a' }, { id: 'b' });
  const changed = (after) => changedAt(fromPlain([a, b]), fromPlain(after), ['/*/pay']);
  expect(changed([{ id: 'c' }, { ...b, x: 1 }, a])).toEqual([]);
  expect(changed([{ ...b, pay: 9 }, a])).toEqual(['/0/pay']);
  expect(changed([a, b, { id: 'c', pay: 1 }])).toEqual(['/2/pay']);
  expect(changed([a])).toEqual(['/1/pay']);
});

test('a pattern covers the pointers it matches and their descendants', () => {
  const pointers = ['/a/0/b', '/a/k/b/c', '/a/0', '/a/0/bb'];
  expect(pointers.map((pointer) => covers(['/a/*/b'], pointer))).toEqual([true, true, false, false]);
});

test('an intersection covers what both lists cover', () => {
  expect(intersect(['/a/*/x', '/b', '/c'], ['/a/1', '/b/*/y', '/b/0/y', '/d'])).toEqual(['/a/1/x', '/b/*/y']);
});
