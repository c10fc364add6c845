import { parseRegExpLiteral } from '@eslint-community/regexpp';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { backtrackingBound } from '../../../server/validation/patterns/backtracking.ts';
import { toLinear } from '../../../server/validation/patterns/linear.ts';
import { toRegExp } from '../../../server/validation/patterns/dialects.ts';

const syntax = (source) => parseRegExpLiteral(toRegExp(source)).pattern;

test('the linear engine agrees with the built-in one', () => {
  const atom = fc.constantFrom(
    ...String.raw`a b . \s \S \w \W \d \n \u00e9 [^a\s] [a-c\D] \p{L} \P{Lu} \/ 😀`.split(' '),
  );
  const repeat = fc.constantFrom('', '', '*', '+', '?', '{2}', '{1,2}', '*?');
  const { pattern } = fc.letrec((tie) => ({
    group: fc
      .array(tie('pattern'), { minLength: 1, maxLength: 2 })
      .map((options) => `(${options.join('|')})`),
    piece: fc.oneof(
      { maxDepth: 2 },
      fc.tuple(atom, repeat).map((parts) => parts.join('')),
      fc.constantFrom('^', '$', '\\b'),
      fc.tuple(tie('group'), repeat).map((parts) => parts.join('')),
    ),
    pattern: fc.array(tie('piece'), { maxLength: 3 }).map((pieces) => pieces.join('')),
  }));
  const text = fc.string({ unit: fc.constantFrom(...'abB1 \n\r\v\u00a0\u2028\ufeffé/😀'), maxLength: 5 });
  fc.assert(
    fc.property(pattern, fc.array(text, { minLength: 10 }), (source, texts) => {
      const linear = toLinear(syntax(source));
      expect(texts.map((text) => linear.matcher(text).find())).toEqual(
        texts.map((text) => toRegExp(source).test(text)),
      );
    }),
    { numRuns: 300, seed: 1 },
  );
});

test.each(['(?!a)b', '(a)\\1', '[^]', '[\\S]', 'a{5000}'])('%s is left to the built-in engine', (source) => {
  expect(toLinear(syntax(source))).toBeNull();
});

test.each(['^(a+)+$', '^(a|a)*$', '^(a?){40}a{40}$', '^(?=(a*)*b)', '.*.*.*.*.*.*x'])(
  '%s is seen to be slow',
  (source) => {
    expect(backtrackingBound(syntax(source))(40)).toBeGreaterThan(1e9);
  },
);

test.each(['^[a-z]+$', '^\\d{4}-\\d{2}$', '^(ab)*$', '^(red|green)-\\w+$'])(
  '%s is seen to be linear',
  (source) => {
    expect(backtrackingBound(syntax(source))(1e6)).toBeLessThan(1e8);
  },
);
