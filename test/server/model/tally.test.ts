import { describe, expect, it } from 'vitest';
import { parse } from '../../../json/parse.ts';
import { ratingsOf } from '../../../server/model/review/ratings.ts';
import { Tally } from '../../../server/model/review/tally.ts';

function tallyOf(length, pairAt) {
  const tally = new Tally();
  for (let index = 0; index < length; index++) {
    const [first, second] = pairAt(index).map((value) => parse(String(value)));
    for (const rating of ratingsOf(first, second, {})) tally.add(rating);
  }
  return tally;
}

describe("Cohen's kappa", () => {
  // The figures are from scikit-learn's cohen_kappa_score, given the same made-up labels.
  it.each([
    [2, 0.49022982880112487],
    [3, 0.658586111743359],
    [7, 0.8559024047572792],
  ])('matches scikit-learn when one label in %i is given by another rule', (period, expected) => {
    const tally = tallyOf(1000, (index) => {
      const label = (index * index + Math.floor(index / 3)) % 5;
      return [label, index % period === 0 ? Math.floor(index / 2) % 4 : label];
    });
    expect(tally.kappa('unknown').kappa).toBeCloseTo(expected, 12);
  });

  it('is -1 for editors who always give opposite answers', () => {
    expect(tallyOf(10, (index) => [index % 2 === 0, index % 2 === 1]).kappa('unknown').kappa).toBe(-1);
  });

  it('tells values apart by type, and not by spelling', () => {
    const pairs = [
      ['1', '1.0'],
      ['true', '"true"'],
      ['1e0', '"1"'],
      ['true', 'true'],
    ];
    // By chance (2·1 + 2·1) ÷ 16 = 1/4, so (1/2 − 1/4) ÷ (3/4).
    expect(tallyOf(4, (index) => pairs[index]).kappa('categories').kappa).toBe(1 / 3);
  });

  it('is undefined for lists and for very many categories, which still have their counts', () => {
    for (const tally of [tallyOf(600, () => ['[1]', '[1]']), tallyOf(600, (index) => [index, index])])
      expect({ ...tally, ...tally.kappa('categories') }).toMatchObject({ agreed: 600, kappa: null });
  });
});
