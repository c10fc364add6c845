import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from '../../../json/parse.ts';
import { SchemaGuide } from '../../../json/schema-guide.ts';
import { levels } from '../../../server/model/agreement/alpha.ts';
import { ratingsOf } from '../../../server/model/agreement/ratings.ts';
import { Tally } from '../../../server/model/agreement/tally.ts';

const guideTo = (schema) => SchemaGuide.of(parse(JSON.stringify(schema)));

/** Takes one document's finals, each as JSON text. */
function contributionOf(finals, guide, options = {}) {
  const rate = (texts) =>
    ratingsOf(
      texts.map((text) => parse(String(text))),
      guide,
      options,
    );
  const authors = finals.map((_, at) => `editor ${at}`);
  return { pair: rate(finals.slice(0, 2)), editors: { ...rate(finals), authors }, excluded: 0 };
}

function figuresOf(documents, { schema = {}, level = 'nominal', ...options } = {}) {
  const [tally, guide] = [new Tally(), guideTo(schema)];
  for (const finals of documents) tally.add(contributionOf(finals, guide, options));
  return tally.figures(guide, level);
}

const fieldOf = (length, finalsAt, schema) =>
  figuresOf(
    Array.from({ length }, (_, index) => finalsAt(index)),
    { schema },
  ).fields[0];
const asText = (finals) => finals.map((final) => JSON.stringify(final));

describe("Cohen's kappa", () => {
  // The figures are from scikit-learn's cohen_kappa_score, given the same made-up labels.
  it.each([
    [2, 0.49022982880112487],
    [3, 0.658586111743359],
    [7, 0.8559024047572792],
  ])('matches scikit-learn when one label in %i is given by another rule', (period, expected) => {
    const field = fieldOf(1000, (index) => {
      const label = (index * index + Math.floor(index / 3)) % 5;
      return [label, index % period === 0 ? Math.floor(index / 2) % 4 : label];
    });
    expect(field.kappa).toBeCloseTo(expected, 12);
  });

  it('is -1 for editors who always give opposite answers', () => {
    expect(fieldOf(10, (index) => [index % 2 === 0, index % 2 === 1]).kappa).toBe(-1);
  });

  it('tells values apart by type, and not by spelling', () => {
    const pairs = [
      ['1', '1.0'],
      ['true', '"true"'],
      ['1e0', '"1"'],
      ['true', 'true'],
    ];
    // By chance (2·1 + 2·1) ÷ 16 = 1/4, so (1/2 − 1/4) ÷ (3/4).
    expect(fieldOf(4, (index) => pairs[index], { enum: [1, '1', true, 'true'] }).kappa).toBe(1 / 3);
  });

  it('is undefined for lists and for very many categories, which still have their counts', () => {
    for (const field of [fieldOf(600, () => ['[1]', '[1]']), fieldOf(600, (index) => [index, index])])
      expect(field).toMatchObject({ agreed: 600, kappa: null });
  });
});

describe("Krippendorff's alpha", () => {
  const alphaOf = (documents, options) => figuresOf(documents.map(asText), options).fields[0];

  it('takes the ordinal order from the enum', () => {
    const words = [
      ['low', 'mid'],
      ['mid', 'mid', 'high'],
      ['high', 'high'],
      ['low', 'low', 'low'],
    ];
    const schema = { enum: ['low', 'mid', 'high'] };
    const numbers = words.map((finals) => finals.map((word) => schema.enum.indexOf(word) * 5));
    // The mid-ranks are 2, 5.5 and 8.5. Within units 3.5² + 3², and over all pairs 12·3.5² + 12·6.5² + 9·3².
    const expected = expect.closeTo(1 - (9 * 21.25) / 735, 12);
    expect(alphaOf(words, { schema, level: 'ordinal' }).alpha).toEqual(expected);
    expect(alphaOf(numbers, { level: 'ordinal' }).alpha).toEqual(expected);
    for (const level of ['ordinal', 'interval']) expect(alphaOf(words, { level }).alpha).toBeNull();
  });

  it('measures any number of different numbers at the interval level, and skips absent ones', () => {
    const documents = Array.from({ length: 2000 }, (_, at) => [
      { x: 1e9 + at },
      { x: 1e9 + at + 0.5 },
      {},
      { x: null },
    ]);
    // The 4,000 values are evenly spaced by 0.5, and each unit holds two neighbours.
    const expected = 1 - (3999 * 2000) / ((4000 ** 2 * (4000 ** 2 - 1)) / 12);
    expect(alphaOf(documents, { level: 'interval' }).alpha).toBeCloseTo(expected, 12);
    expect(alphaOf(documents).alpha).toBeNull();
  });

  it('counts a set that every editor left out as agreement on each tag', () => {
    const schema = { properties: { tags: { uniqueItems: true } } };
    const disputed = [
      [{ tags: ['a'] }, { tags: ['a'] }],
      [{ tags: ['a'] }, {}],
    ];
    const field = alphaOf([...disputed, [{ x: 1 }, { x: 1 }]], { schema });
    expect(field).toMatchObject({ compared: 2, tags: [{ tag: '"a"', used: 3, alpha: 1 - 5 / 9 }] });
  });
});

describe('lists of objects', () => {
  const span = (start, tag) => ({ start, end: start + 3, tag });
  const f1Of = (finals, options) => {
    const { lists, fields } = figuresOf([asText(finals)], options);
    return Object.fromEntries([...lists, ...fields].map(({ pointer, f1 }) => [pointer, f1]));
  };

  it('are paired by content, whatever their positions', () => {
    const finals = [
      [span(0, 'P'), span(10, 'O'), span(20, 'P')],
      [span(10, 'O'), span(20, 'O'), span(30, 'P')],
    ];
    expect(f1Of(finals)).toEqual({ '': 1 / 3, '/*/start': 2 / 3, '/*/end': 2 / 3, '/*/tag': 1 / 3 });
  });

  it('are paired by their keys alone where those are named', () => {
    const finals = [[span(0, 'P')], [{ ...span(0, 'P'), end: 9 }]];
    expect(f1Of(finals)['/*/tag']).toBe(1);
    expect(f1Of(finals, { arrayKeys: [{ pointer: '', key: ['start', 'end'] }] })['/*/tag']).toBe(0);
  });

  it('get F1 over every two of three editors', () => {
    expect(f1Of([[span(0, 'P')], [span(0, 'P')], []])['']).toBe(2 / 4);
  });
});

describe('a tally', () => {
  const guide = guideTo({ properties: { tags: { uniqueItems: true } } });
  const final = fc.record(
    {
      label: fc.constantFrom('a', 'b', 'c', null),
      score: fc.constantFrom(0.1, 0.2, 3, 1e300, -1e-300),
      tags: fc.subarray(['x', 'y', 'z']),
      spans: fc.array(fc.record({ at: fc.nat(2), tag: fc.constantFrom('P', 'O') }), { maxLength: 3 }),
    },
    { requiredKeys: [] },
  );
  const documents = fc.array(fc.array(final, { minLength: 2, maxLength: 4 }), { maxLength: 5 });
  const sorted = (items) => items.map((item) => JSON.stringify(item)).sort();

  it('is after a subtraction as if the document had never been added', () => {
    fc.assert(
      fc.property(documents, documents, fc.constantFrom(...levels), (kept, dropped, level) => {
        const contributions = (some) => some.map((finals) => contributionOf(asText(finals), guide));
        const [running, fresh] = [new Tally(), new Tally()];
        for (const one of contributions([...dropped, ...kept])) running.add(one);
        for (const one of contributions(dropped)) running.subtract(one);
        for (const one of contributions(kept)) fresh.add(one);
        const [actual, expected] = [running, fresh].map((tally) => {
          const { fields, lists, people, ...counts } = tally.figures(guide, level);
          return [counts, sorted(fields), sorted(lists), sorted(people)];
        });
        expect(actual).toEqual(expected);
      }),
    );
  });

  it('asks for a recount once the categories that it ignored could matter', () => {
    const tally = new Tally();
    const all = Array.from({ length: 1100 }, (_, at) => contributionOf([at, at], guide));
    for (const one of all) tally.add(one);
    for (const one of all.slice(0, 499)) tally.subtract(one);
    expect(tally.needsRecount).toBe(false);
    tally.subtract(all[499]);
    expect(tally.needsRecount).toBe(true);
  });
});
