import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { blame } from '../../json/blame.ts';
import { findBases, mergeBases } from '../../json/history.ts';
import { merge } from '../../json/merge.ts';
import { parse } from '../../json/parse.ts';
import { fromPlain, toPlain } from '../../json/plain.ts';
import { SchemaGuide } from '../../json/schema-guide.ts';
import { versionParser } from '../../json/share.ts';
import { stringify } from '../../json/stringify.ts';
import { edits, history, mutate, seeded, smallValue } from './support.ts';

async function merged(graph, ids, resolve = undefined) {
  const { base, baseBetween } = await findBases(ids, graph.load, graph.contentOf);
  const sides = await Promise.all(ids.map(graph.contentOf));
  const { conflicts } = merge(base, sides, { baseBetween });
  const resolutions = new Map(resolve ? conflicts.map(({ pointer }) => [pointer, resolve]) : []);
  return { value: toPlain(merge(base, sides, { baseBetween, resolutions }).value), conflicts };
}

function longLine(graph, contentAt = () => null) {
  for (let n = 0; n < 5000; n++) graph.save(`r${n}`, n > 0 ? [`r${n - 1}`] : [], contentAt(n));
}

describe('merge bases', () => {
  test('are the nearest common ancestors in any history, even with tied orders', async () => {
    const shapes = fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), { maxLength: 14 });
    const check = async (shape, picks, tie) => {
      const graph = history();
      const ancestors = [new Set([0])];
      graph.save('0', [], null, 0);
      for (const choices of shape) {
        const id = ancestors.length;
        const parents = [...new Set(choices.map((choice) => choice % id))];
        graph.save(String(id), parents.map(String), null, Math.floor(id / tie));
        ancestors.push(new Set([id, ...parents.flatMap((parent) => [...ancestors[parent]])]));
      }
      const heads = picks.map((pick) => pick % ancestors.length);
      const common = [...ancestors.keys()].filter((id) => heads.every((head) => ancestors[head].has(id)));
      const nearest = common.filter(
        (id) => !common.some((other) => other !== id && ancestors[other].has(id)),
      );
      expect((await mergeBases(heads.map(String), graph.load)).sort()).toEqual(nearest.map(String).sort());
    };
    const picks = fc.array(fc.nat(), { minLength: 1, maxLength: 3 });
    await fc.assert(fc.asyncProperty(shapes, picks, fc.integer({ min: 1, max: 4 }), check), seeded);
  });

  test('are found without reading a long line that cannot hold one', async () => {
    const graph = history();
    longLine(graph);
    graph.save('recent', ['r4997']);
    graph.save('fresh', ['r0']);
    expect(await mergeBases(['r4999', 'recent'], graph.load)).toEqual(['r4997']);
    expect(await mergeBases(['r4999', 'fresh'], graph.load)).toEqual(['r0']);
    expect(graph.loads).toBeLessThan(15);
  });
});

describe('a later merge', () => {
  test.each([1, 2, 0, 9])('keeps a conflict settled as %d, and takes new edits', async (x) => {
    const graph = history();
    graph.save('initial', [], { x: 0, list: [] });
    graph.save('a1', ['initial'], { x: 1, list: ['a', 'wrong'] });
    graph.save('b1', ['initial'], { x: 2, list: ['b'] });
    graph.save('settled', ['initial', 'a1', 'b1'], { x, list: ['b', 'a'] });
    graph.save('a2', ['a1'], { x: 1, list: ['a', 'wrong', 'more'] });
    graph.save('b2', ['b1'], { x: 2, list: ['first', 'b'], y: 1 });
    const value = { x, list: ['first', 'b', 'a', 'more'], y: 1 };
    expect(await merged(graph, ['settled', 'a2', 'b2'])).toEqual({ value, conflicts: [] });
  });

  test('conflicts anew when a side edits what the reviewer overruled', async () => {
    const graph = history();
    graph.save('initial', [], { x: 'initial' });
    graph.save('a1', ['initial'], { x: 'a1' });
    graph.save('settled', ['initial', 'a1'], { x: 'reviewer' });
    graph.save('a2', ['a1'], { x: 'a2' });
    const { conflicts } = await merged(graph, ['settled', 'a2', 'initial']);
    expect(conflicts).toEqual([{ pointer: '/x', base: 'a1', sides: ['reviewer', 'a2', 'initial'] }]);
  });

  test('lets an editor take back a value that the reviewer had chosen', async () => {
    const graph = history();
    graph.save('initial', [], { x: 0 });
    graph.save('a1', ['initial'], { x: 1 });
    graph.save('b1', ['initial'], { x: 2 });
    graph.save('settled', ['initial', 'a1', 'b1'], { x: 1 });
    graph.save('a2', ['a1'], { x: 0 });
    graph.save('b2', ['b1'], { x: 2, y: 1 });
    expect(await merged(graph, ['settled', 'a2', 'b2'])).toEqual({ value: { x: 0, y: 1 }, conflicts: [] });
  });

  test.each([
    ['ids', (id) => ({ id, x: 0 })],
    ['no ids', (text) => ({ text, x: 0 })],
  ])(
    'keeps all that was settled in an array with %s, when the editors go on adding to it',
    async (_, item) => {
      const base = [...'abcdef'].map(item);
      const scripts = fc.array(fc.tuple(fc.nat(3), fc.nat(9), fc.nat(9)), { maxLength: 3 });
      const edited = (side, script) =>
        script.reduce((items, [kind, from, to], step) => {
          const [at, rest] = [from % items.length, items.toSpliced(from % items.length, 1)];
          const edits = [
            items.with(at, { ...items[at], x: side }),
            items.toSpliced(to, 0, item(side + step)),
          ];
          return [...edits, rest, rest.toSpliced(to, 0, items[at])][kind];
        }, base);
      const check = async (first, second, resolution) => {
        const graph = history();
        const [a, b] = [edited('A', first), edited('B', second)];
        graph.save('initial', [], base);
        graph.save('a1', ['initial'], a);
        graph.save('b1', ['initial'], b);
        const { value: settled } = await merged(graph, ['a1', 'b1'], resolution);
        graph.save('settled', ['initial', 'a1', 'b1'], settled);
        graph.save('a2', ['a1'], ['from a', ...a]);
        graph.save('b2', ['b1'], [...b, 'from b']);
        const { value, conflicts } = await merged(graph, ['a2', 'settled', 'b2']);
        expect(conflicts).toEqual([]);
        expect(value.filter((each) => typeof each !== 'string')).toEqual(settled);
        expect(value).toHaveLength(settled.length + 2);
      };
      const resolutions = fc.constantFrom({ side: 0 }, { side: 1 }, { base: true });
      await fc.assert(fc.asyncProperty(scripts, scripts, resolutions, check), seeded);
    },
  );

  test('starts from both ancestors after criss-cross merges', async () => {
    const graph = history();
    graph.save('initial', [], { x: 0, y: 0 });
    graph.save('a1', ['initial'], { x: 1, y: 0 });
    graph.save('b1', ['initial'], { x: 0, y: 1 });
    graph.save('a2', ['a1', 'b1'], { x: 1, y: 2 });
    graph.save('b2', ['b1', 'a1'], { x: 2, y: 1 });
    expect(await merged(graph, ['a2', 'b2'])).toEqual({ value: { x: 2, y: 2 }, conflicts: [] });
  });

  test('never brings a settled conflict back, whatever the edits were', async () => {
    const check = async (base, first, second, resolution) => {
      const graph = history();
      const [a, b] = [mutate(base, first), mutate(base, second)];
      graph.save('initial', [], { old: base });
      graph.save('a1', ['initial'], { old: a });
      graph.save('b1', ['initial'], { old: b });
      const { value } = await merged(graph, ['a1', 'b1'], resolution);
      graph.save('settled', ['initial', 'a1', 'b1'], value);
      graph.save('a2', ['a1'], { old: a, a: 1 });
      graph.save('b2', ['b1'], { old: b, b: 1 });
      expect(await merged(graph, ['a2', 'settled', 'b2'])).toEqual({
        value: { ...value, a: 1, b: 1 },
        conflicts: [],
      });
    };
    const resolutions = fc.constantFrom({ side: 0 }, { base: true }, { remove: true }, { value: 'new' });
    await fc.assert(fc.asyncProperty(smallValue, edits, edits, resolutions, check), seeded);
  });
});

describe('blame', () => {
  test('follows values through merges and moves', async () => {
    const graph = history();
    graph.save('initial', [], { list: [{ id: 1, x: 0 }, { id: 2 }], z: 0 });
    graph.save('a', ['initial'], { list: [{ id: 1, x: 1 }, { id: 2 }], z: 1 });
    graph.save('b', ['initial'], { list: [{ id: 2 }, { id: 1, x: 0 }], z: 2, tags: [] });
    graph.save('final', ['initial', 'a', 'b'], { list: [{ id: 2 }, { id: 1, x: 1 }], z: 3, tags: [] });
    expect([...(await blame('final', graph.load, graph.contentOf))]).toEqual([
      ['/list/0/id', 'initial'],
      ['/list/1/id', 'initial'],
      ['/list/1/x', 'a'],
      ['/z', 'final'],
      ['/tags', 'b'],
    ]);
  });

  test('stops once every value is explained', async () => {
    const graph = history();
    longLine(graph, (n) => ({ often: n, seldom: Math.floor(n / 10) }));
    const authors = await blame('r4999', graph.load, graph.contentOf);
    expect(Array.from(authors, ([, author]) => author)).toEqual(['r4999', 'r4990']);
    expect(graph.loads).toBe(10);
  });
});

describe('the versions of one document', () => {
  test('share the items that they have in common', () => {
    const [first, second] = ['[[1],[2],[3]]', '[[0],[1],[3.0],[3]]'].map(versionParser());
    expect(second.map((item) => first.indexOf(item))).toEqual([-1, 0, -1, 2]);
  });

  test.each(['[[12,"a"]]', '[[1.0,"a"]]', '[[1,"ab"]]', '[[1,"a",2]]', '[[1]]', '[{"1":"a"}]'])(
    'do not take %s for an item that begins alike',
    (text) => expect(stringify(['[[1,"a"]]', text].map(versionParser())[1])).toBe(text),
  );

  test('do not take a list for a set because the two share an array', () => {
    const schema = SchemaGuide.of(fromPlain({ prefixItems: [{ uniqueItems: true }, { type: 'array' }] }));
    const texts = ['[["b","a"],["a","b","c"]]', '[["b","a"],["b","a"]]', '[["b","a"],["a","b"]]'];
    const [appended, reordered, base] = texts.map(versionParser());
    expect(reordered[1]).toBe(reordered[0]);
    const { conflicts } = merge(base, [appended, reordered], { schema });
    expect(conflicts.map(({ pointer }) => pointer)).toEqual(['']);
  });

  test('merge as separate trees do when two merge bases have the same content', async () => {
    const graph = history();
    const [older, newer] = [['c'], [[], [1, 'b']]];
    graph.save('root', [], older);
    graph.save('common', ['root'], newer);
    graph.save('kept', ['common'], newer);
    graph.save('undone', ['root', 'common'], older);
    graph.save('both', ['kept', 'undone'], newer);
    const ids = ['kept', 'undone', 'both'];
    async function mergedWith(read) {
      const contentOf = async (id) => read(stringify(await graph.contentOf(id)));
      const sides = await Promise.all(ids.map(contentOf));
      const bases = await findBases(ids, graph.load, contentOf);
      return merge(bases.base, sides, bases);
    }
    expect(await mergedWith(versionParser())).toEqual(await mergedWith(parse));
  });

  test('are read exactly as they were written', () => {
    const check = (base, steps) => {
      const texts = [base, mutate(base, steps)].map((value) => stringify(value));
      expect(texts.map(versionParser()).map((value) => stringify(value))).toEqual(texts);
    };
    fc.assert(fc.property(smallValue, edits, check), seeded);
  });
});
