import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diff } from '../../json/diff.ts';
import { equal } from '../../json/equal.ts';
import { findBases } from '../../json/history.ts';
import { merge } from '../../json/merge.ts';
import { Place } from '../../json/merge/place.ts';
import { fromPlain, toPlain } from '../../json/plain.ts';
import { SchemaGuide } from '../../json/schema-guide.ts';
import { stringify } from '../../json/stringify.ts';
import { isContainer } from '../../json/value.ts';
import { edits, history, mutate, seeded, smallValue } from './support.ts';

const CONFLICT = Symbol('conflict');
const pointersOf = (entries) => entries.map(({ pointer }) => pointer);
const run = (base, sides, { schema, resolutions = {}, ...options } = {}) =>
  merge(fromPlain(base), sides.map(fromPlain), {
    ...options,
    schema: schema && SchemaGuide.of(fromPlain(schema)),
    resolutions: new Map(Object.entries(resolutions)),
  });

/** Checks a merge with its sides in both orders. The text is compared, so that the order of keys counts. */
function expectMerge(base, a, b, expected, options) {
  for (const sides of [
    [a, b],
    [b, a],
  ]) {
    const { value, conflicts } = run(base, sides, options);
    expect(conflicts.length > 0 ? CONFLICT : stringify(value)).toBe(
      expected === CONFLICT ? CONFLICT : JSON.stringify(expected),
    );
  }
}

const words = (text) => text.split(' ');
const keyed = (text) => Object.fromEntries(words(text).map((key) => [key, 1]));
const set = { type: 'array', uniqueItems: true };

describe('edits that can be read in two ways', () => {
  test.each([
    ['a shift or two edits', [5, 7], [7, 9], [5, 8], CONFLICT],
    ['a longer shift of numbers', [10, 20, 30, 40], [20, 30, 40, 50], [10, 25, 30, 40], CONFLICT],
    ['a shift of objects', [{ v: 5 }, { v: 7 }], [{ v: 7 }, { v: 9 }], [{ v: 5 }, { v: 8 }], CONFLICT],
    ['a shift of words', words('a b'), words('b c'), words('a X'), CONFLICT],
    ['a shift, with an edit and an insertion', [5, 7], [7, 9], [5, 8, 1], CONFLICT],
    ['a label that moved or two that changed', [...'OOBO'], [...'OBOO'], [...'OOBI'], [...'OBOI']],
    ['one choice of three', [1, 0, 0], [0, 1, 0], [0, 0, 1], CONFLICT],
    ['the deletion of one of two like items', words('x a a'), words('x a'), words('x a B'), CONFLICT],
    ['an insertion among like items', [0, 0, 0], [0, 0, 0, 0], [0, 1, 0], CONFLICT],
    ['a shift whose readings agree', [5, 7], [7, 9], [5, 7, 11], [7, 9, 11]],
  ])('%s', (_, ...merged) => expectMerge(...merged));
});

describe.each([
  ['a tuple', { prefixItems: [{}, {}, {}] }],
  ['a tuple of an old draft', { items: [{}, {}, {}] }],
  ['an array of fixed length', { minItems: 3, maxItems: 3 }],
])('%s', (_, schema) => {
  test('conflicts where two changes touch a common position', () => {
    expectMerge([1, 0, 0], [0, 1, 0], [0, 0, 1], CONFLICT, { schema });
    expectMerge([1, 0, 0], [0, 0, 0], [0, 0, 1], CONFLICT, { schema });
  });
  test('goes by position', () => {
    expectMerge([1, 2, 3], [2, 1, 3], [1, 2, 9], [2, 1, 9], { schema });
    expectMerge([1, 2, 3], [0, 2, 3], [1, 2, 0], [0, 2, 0], { schema });
  });
});

describe('an item', () => {
  test('that two sides added at different places is a conflict there, and nowhere else', () => {
    const sides = [words('a b c d'), words('a c b d e')];
    expect(pointersOf(run(words('a c d'), sides).conflicts)).toEqual(['/1', '/3']);
    const resolutions = { '/1': { side: 0 }, '/3': { side: 0 } };
    expect(run(words('a c d'), sides, { resolutions }).value).toEqual(words('a b c d e'));
  });

  test('is not doubled by a rename and an insertion', () => {
    expectMerge(words('a m z'), words('b m z'), words('a m z b'), CONFLICT);
  });

  test('is known by several keys', () => {
    const span = (from, to, tag) => ({ from, to, tag });
    const arrayKeys = [{ pointer: '', key: ['from', 'to'] }];
    expect(pointersOf(run([], [[span(3, 8, 'P')], [span(3, 8, 'O')]], { arrayKeys }).conflicts)).toEqual([
      '/0/tag',
    ]);
    expectMerge([], [span(3, 8, 'P')], [span(3, 9, 'O')], [span(3, 8, 'P'), span(3, 9, 'O')], { arrayKeys });
    expectMerge([], [span(3, 8, 'P')], [span(3, 8, 'O')], CONFLICT, { review: 'adjudicate' });
  });

  test.each([
    [
      { code: 'a', url: 'u' },
      { code: 'b', url: 'v' },
    ],
    [
      { title: 'a', url: 'u' },
      { title: 'b', url: 'v' },
    ],
    [
      { code: 'a', url: 'u', kind: 'link', size: 1 },
      { code: 'b', url: 'v', kind: 'link', size: 1 },
    ],
  ])('that was replaced does not get the edit of the one before it: %j', (old, other) => {
    expectMerge([old], [other], [{ ...old, note: 'n' }], CONFLICT);
  });

  test('that is still itself takes both edits', () => {
    const old = { title: 'a', url: 'u', size: 1 };
    expectMerge([old], [{ ...old, url: 'v' }], [{ ...old, note: 'n' }], [{ ...old, url: 'v', note: 'n' }]);
  });
});

describe.each([
  ['items', words],
  ['keys', keyed],
  ['objects', (text) => words(text).map((title) => ({ kind: 'x', title }))],
])('sorted %s stay sorted', (_, make) => {
  test.each([
    ['plainly', 'a z', 'a b d z', 'a c z', 'a b c d z'],
    ['ignoring case', 'a Z', 'a b D Z', 'a C Z', 'a b C D Z'],
    ['with capitals first', 'A z', 'A Y b z', 'A Z a z', 'A Y Z a b z'],
    ['by number', 'v1 v20', 'v1 v2 v11 v20', 'v1 v10 v20', 'v1 v2 v10 v11 v20'],
    ['in reverse', 'z y a', 'z y d b a', 'z y c a', 'z y d c b a'],
    ['with their exceptions', 'a m q p z', 'a b d m q p z', 'a c m q p z', 'a b c d m q p z'],
    ['around a deletion', 'a c z', 'a d z', 'a b c e z', 'a b d e z'],
    ['when one side has just sorted them', 'd a e b', 'a b d e', 'd a e b c', 'a b c d e'],
  ])('%s', (__, ...texts) => expectMerge(...texts.map(make)));
});

test('insertions into a list that is not sorted stay together', () => {
  expectMerge(words('q c x a m'), words('q b d c x a m'), words('q c1 c x a m'), words('q b d c1 c x a m'));
});

describe('an object', () => {
  test('keeps a sorting of its keys, at any depth', () => {
    expectMerge({ b: 1, a: 1 }, { b: 2, a: 1 }, { a: 1, b: 1 }, { a: 1, b: 2 });
    expectMerge([{ b: 1, a: 1 }], [{ b: 1, a: 1 }, 2], [{ a: 1, b: 1 }], [{ a: 1, b: 1 }, 2]);
  });

  test('takes an edit of a member that both sides renamed', () => {
    expectMerge({ old: { v: 1 } }, { new: { v: 2 } }, { new: { v: 1 } }, { new: { v: 2 } });
    const [both, first, second] = [
      { v: 2, w: 2, x: 1 },
      { v: 2, w: 1, x: 1 },
      { v: 1, w: 2, x: 1 },
    ];
    expectMerge({ old: { v: 1, w: 1, x: 1 } }, { new: first }, { new: second }, { new: both });
  });

  test('sees no rename where it cannot tell', () => {
    expectMerge({ draft: true }, { published: true }, { published: false }, CONFLICT);
    expectMerge({ a: { v: 1 }, b: { v: 2 } }, { c: { v: 1 } }, { c: { v: 2 } }, CONFLICT);
  });
});

describe('a text', () => {
  const text = (changed = {}) =>
    Array.from({ length: 10 }, (_, n) => changed[n + 1] ?? `line ${n + 1}`).join('\n');

  test('takes edits of different lines, but only when combining', () => {
    const versions = [text(), text({ 2: 'two' }), text({ 9: 'nine' })];
    expectMerge(...versions, text({ 2: 'two', 9: 'nine' }));
    expectMerge(...versions, CONFLICT, { review: 'adjudicate' });
  });

  test.each([
    ['one line', { 2: 'two' }, { 2: 'deux' }],
    ['neighbouring lines', { 2: 'two' }, { 3: 'three' }],
    ['a line that would come twice', { 2: 'line 2\nnew' }, { 8: 'line 8\nnew' }],
  ])('conflicts over %s', (_, a, b) => expectMerge(text(), text(a), text(b), CONFLICT));
});

describe('a set', () => {
  test.each(['combine', 'adjudicate'])('in another order is the same set, to %s', (review) => {
    expectMerge([], words('x y'), words('y x'), words('x y'), { schema: set, review });
    const sides = [[{ tags: words('x y') }], [{ tags: words('y x') }]];
    const { value, conflicts } = run([], sides, { schema: { items: { properties: { tags: set } } }, review });
    expect([toPlain(value), conflicts]).toEqual([[{ tags: words('x y') }], []]);
  });

  test('takes every addition and removal', () => {
    expectMerge(words('a b'), words('b x'), words('y b'), words('y b x'), { schema: set });
    expectMerge({}, { s: ['x'] }, { s: ['y'] }, { s: words('x y') }, { schema: { properties: { s: set } } });
  });
});

describe('adjudication', () => {
  const review = 'adjudicate';

  test('counts a kept value as an opinion, and merges only what is unanimous', () => {
    const sides = [
      { x: 1, y: 2, tags: [] },
      { x: 0, y: 2, tags: ['t'] },
    ];
    const schema = { properties: { tags: set } };
    const { conflicts, changes } = run({ x: 0, y: 0, tags: [] }, sides, { review, schema });
    expect(pointersOf(conflicts)).toEqual(['/x', '/tags']);
    expect(changes).toMatchObject([{ pointer: '/y', by: [0, 1] }]);
  });

  test('disputes an item that only some added or deleted, and a new order', () => {
    expect(pointersOf(run(words('a b'), [words('a b c'), words('b')], { review }).conflicts)).toEqual([
      '/0',
      '/2',
    ]);
    expect(pointersOf(run(words('a b'), [words('b a'), words('a b')], { review }).conflicts)).toEqual(['']);
  });

  async function adjudicated(graph, ids) {
    const bases = await findBases(ids, graph.load, graph.contentOf);
    const sides = await Promise.all(ids.map(graph.contentOf));
    const { value, conflicts } = merge(bases.base, sides, { ...bases, review, arbiter: 0 });
    return [toPlain(value), pointersOf(conflicts)];
  }

  test('does not bring back what was settled, and shows what is new', async () => {
    const graph = history();
    graph.save('initial', [], { x: 0, y: 0, z: 0, list: [] });
    graph.save('a1', ['initial'], { x: 1, y: 0, z: 0, list: ['a'] });
    graph.save('b1', ['initial'], { x: 0, y: 0, z: 0, list: ['b'] });
    graph.save('final', ['initial', 'a1', 'b1'], { x: 2, y: 0, z: 0, list: ['b'] });
    graph.save('a2', ['a1'], { x: 1, y: 1, z: 1, list: ['a', 'c'] });
    graph.save('b2', ['b1'], { x: 0, y: 0, z: 1, list: ['b', 'c'] });
    expect(await adjudicated(graph, ['final', 'a2', 'b2'])).toEqual([
      { x: 2, y: 0, z: 1, list: ['b', 'c'] },
      ['/y'],
    ]);
  });

  test('hears an editor who kept the first value and was never merged', async () => {
    const graph = history();
    graph.save('initial', [], { x: 0 });
    graph.save('a1', ['initial'], { x: 1 });
    graph.save('final', ['initial', 'a1'], { x: 1 });
    graph.save('b1', ['initial'], { x: 0 });
    expect((await adjudicated(graph, ['final', 'a1', 'b1']))[1]).toEqual(['/x']);
  });

  test("combines what is unanimous with the arbiter's own edits", () => {
    const editor = { x: 0, y: 1, z: 1 };
    const { value, conflicts } = run({ x: 0, y: 0, z: 0 }, [{ x: 5, y: 0, z: 5 }, editor, editor], {
      review,
      arbiter: 0,
    });
    expect([toPlain(value), pointersOf(conflicts)]).toEqual([{ x: 5, y: 1, z: 0 }, ['/z']]);
  });
});

describe('changes', () => {
  const base = { n: 'one', list: words('a b c d') };
  const sides = [
    { n: 'two', list: words('d a c') },
    { n: 'two', list: words('a b c d'), more: true },
  ];

  test('name all that was taken, and who made it', () => {
    expect(run(base, sides).changes).toMatchObject([
      { op: 'replace', pointer: '/n', base: 'one', value: 'two', sides: ['two', 'two'], by: [0, 1] },
      { op: 'move', pointer: '/list', by: [0] },
      { op: 'remove', pointer: '/list/-1', base: 'b', sides: [undefined, 'b'], by: [0] },
      { op: 'add', pointer: '/more', value: true, by: [1] },
    ]);
  });

  test.each([
    ['/list', 'a c d'],
    ['/list/-1', 'd a b c'],
  ])('can be rejected one by one: %s', (pointer, list) => {
    const { value } = run(base, sides, { resolutions: { [pointer]: { base: true } } });
    expect(toPlain(value)).toEqual({ n: 'two', list: words(list), more: true });
  });
});

describe('for any edits', () => {
  const scripts = fc.array(edits, { minLength: 2, maxLength: 3 });
  const everywhere = (rules) =>
    SchemaGuide.of(fromPlain({ ...rules, items: { $ref: '#' }, additionalProperties: { $ref: '#' } }));
  const schemas = {
    sets: everywhere({ uniqueItems: true }),
    tuples: everywhere({ prefixItems: [{ $ref: '#' }] }),
  };
  const settings = fc.record({
    review: fc.constantFrom('combine', 'adjudicate'),
    arrays: fc.constantFrom('lists', 'sets', 'tuples'),
  });
  const holds = (check) =>
    fc.assert(
      fc.property(smallValue, scripts, settings, fc.nat(), (base, steps, { review, arrays }, pick) => {
        check(
          base,
          steps.map((each) => mutate(base, each)),
          { review, schema: schemas[arrays] },
          pick,
        );
      }),
      seeded,
    );
  const choosing = (entries, resolution) =>
    new Map(pointersOf(entries).map((pointer) => [pointer, resolution]));

  test('rejecting everything gives the base, so nothing is taken without being listed', () => {
    holds((base, sides, options) => {
      const wrap = (value) => new Map([['value', value]]);
      const rerun = (resolutions) => merge(wrap(base), sides.map(wrap), { ...options, resolutions });
      const { conflicts, changes } = rerun();
      const { value } = rerun(choosing([...conflicts, ...changes], { base: true }));
      const meaning = (each) => Place.root(options.schema).normalise(each);
      // A container that the sides each created is listed member by member, and so is left empty.
      const isHollow = (each) => isContainer(each) && [...each.values()].every(isHollow);
      const left = diff(meaning(wrap(base)), meaning(value));
      if (!left.some((change) => isHollow(change.new))) expect(left).toEqual([]);
    });
  });

  test('pointers are distinct, and stay when another is resolved', () => {
    holds((base, sides, options, pick) => {
      const listed = ({ conflicts, changes }) => pointersOf([...conflicts, ...changes]);
      const all = listed(merge(base, sides, options));
      expect(new Set(all).size).toBe(all.length);
      const chosen = all[pick % all.length];
      const rest = listed(
        merge(base, sides, { ...options, resolutions: new Map([[chosen, { base: true }]]) }),
      );
      const isOutside = (pointer) => !pointer.startsWith(`${chosen}/`);
      expect(rest.filter(isOutside)).toEqual(
        all.filter((pointer) => pointer !== chosen && isOutside(pointer)),
      );
    });
  });

  test('no plain value is made up, and the order of the sides does not matter', () => {
    const leavesOf = (value) =>
      isContainer(value) ? [...value.values()].flatMap(leavesOf) : [stringify(value)];
    holds((base, sides, options) => {
      const { value, conflicts } = merge(base, sides, options);
      const other = merge(base, sides.toReversed(), options);
      expect(pointersOf(other.conflicts).sort()).toEqual(pointersOf(conflicts).sort());
      expect(toPlain(other.value)).toEqual(toPlain(value));
      if (conflicts.length === 0) expect(leavesOf(sides)).toEqual(expect.arrayContaining(leavesOf(value)));
    });
  });

  test('an unchanged side changes nothing, not even the order of keys', () => {
    holds((base, [side], { schema }) => {
      const { value, conflicts } = merge(base, [base, side], { schema });
      expect([stringify(value), conflicts]).toEqual([stringify(side), []]);
    });
  });

  test('adjudication finds a conflict exactly when the editors differ, and choosing an editor gives their work', () => {
    holds((base, sides, _, pick) => {
      const { conflicts } = merge(base, sides, { review: 'adjudicate' });
      expect(conflicts.length > 0).toBe(sides.some((side) => !equal(side, sides[0])));
      const side = pick % sides.length;
      const { value } = merge(base, sides, {
        review: 'adjudicate',
        resolutions: choosing(conflicts, { side }),
      });
      expect(toPlain(value)).toEqual(toPlain(sides[side]));
    });
  });

  test('lists without repeats merge into one without repeats, and sorted ones into a sorted one', () => {
    const letters = [...'abcdefgh'];
    const check = (isSorted) => (lists) => {
      const { value, conflicts } = merge(lists[0], lists.slice(1));
      if (conflicts.length === 0)
        expect(value).toEqual(isSorted ? [...new Set(value)].sort() : [...new Set(value)]);
    };
    const three = (list) => fc.array(list, { minLength: 3, maxLength: 3 });
    fc.assert(fc.property(three(fc.shuffledSubarray(letters)), check(false)), seeded);
    fc.assert(fc.property(three(fc.subarray(letters, { minLength: 2 })), check(true)), seeded);
  });
});
