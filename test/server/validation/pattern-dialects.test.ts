import { parseRegExpLiteral } from '@eslint-community/regexpp';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readPattern } from '../../../server/validation/patterns/dialects.ts';
import { LongTextMatcher } from '../../../server/validation/patterns/long-text.ts';
import { isValid, saveSchema, schemaViolations, validator } from './support.ts';

const r = String.raw;
const matches = (pattern, text) => isValid({ pattern }, JSON.stringify(text));

const atoms = r`a b . \s \W \d [^a\s] [\w-] [[] \p{L} \1 \] 😀`.split(' ');
const repeat = fc.constantFrom('', '', '*', '+', '?', '{2}', '{1,2}', '*?', '{2,}?');
const { sequence } = fc.letrec((tie) => ({
  choice: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((options) => options.join('|')),
  piece: fc.oneof(
    { maxDepth: 2 },
    fc.tuple(fc.constantFrom(...atoms), repeat).map((parts) => parts.join('')),
    fc.constantFrom('^', '$', r`\b`),
    fc.tuple(tie('choice'), repeat).map(([inner, count]) => `(${inner})${count}`),
    fc.tuple(fc.constantFrom('=', '!'), tie('choice')).map(([kind, inner]) => `(?${kind}${inner})`),
  ),
  sequence: fc.array(tie('piece'), { maxLength: 3 }).map((pieces) => pieces.join('')),
}));
const standardPattern = fc.tuple(sequence, sequence).map(([first, rest]) => `^(${first})${rest}`);
const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aaab1 -[😀'), maxLength: 6 }), {
  minLength: 10,
});

function expectSameAsBuiltIn(matcherFor) {
  const agrees = (source, samples) => {
    const [matcher, builtIn] = [matcherFor(source), new RegExp(source, 'u')];
    expect(samples.map((text) => matcher.test(text))).toEqual(samples.map((text) => builtIn.test(text)));
  };
  fc.assert(fc.property(standardPattern, texts, agrees), { numRuns: 500, seed: 1 });
}

describe('a pattern of another dialect', () => {
  test.each([
    [r`^\p{L}+\-[0-9]$`, 'Zoë-1', 'p{L}-1'],
    [r`^[\p{L}\_\ ]+\@\#$`, 'é_ @#', 'p{L}1@#'],
    [r`^[\w-.]\u{1F600}$`, '-😀', ',😀'],
    [r`^{\p{Lu}}]$`, '{É}]', '{p{Lu}}]'],
    [r`^.\-$`, '😀-', 'ab-'],
    ['^[[:alpha:]]+$', 'abc', 'a]'],
    ['^[^[:space:][:punct:]]+$', 'a1', 'a`'],
    ['^[[:digit:]-x]$', '-', 'a'],
    [r`\Aab\z`, 'ab', 'Aabz'],
    [r`\Aab\Z`, 'ab', 'AabZ'],
    ['(?i)^abc$', 'aBC', 'abd'],
    ['^(?i)(a+)+$', 'aA'.repeat(40), `${'aA'.repeat(40)}!`],
    ['(?s)^a.b$', 'a\nb', 'ab'],
    ['(?m)^b$', 'a\nb\nc', 'ab'],
    ['(?x) ^ a \\  b $ # two letters', 'a b', 'ab'],
    ['^(?P<quote>["\'])a(?P=quote)(?#closed)$', '"a"', '"a\''],
    [r`^\Qa.b\E+$`, 'a.bb', 'axb'],
    [r`^\pL\p{Greek}\x{41}\101$`, 'éλAA', 'élAA'],
    [r`^[\uD800-\uDBFF][\uDC00-\uDFFF]\-$`, '😀-', 'ab-'],
  ])('%s is read as it was meant', async (pattern, matching, other) => {
    expect([await matches(pattern, matching), await matches(pattern, other)]).toEqual([true, false]);
  });

  test.each([
    [r`^\h+$`, r`\h`],
    [r`a\R`, r`\R`],
    [r`[\A]`, r`\A`],
    [r`\p{IsBasicLatin}`, r`\p{IsBasicLatin}`],
    ['a++b', 'possessive'],
    ['a{1,2}+', 'possessive'],
    ['(?>a)', 'atomic'],
    ['a(?i)b', '(?i)'],
    ['(?i:a)b', '(?i:'],
    ['(a(?R)?)', '(?R'],
    ['^a{,3}$', '{,3}'],
    ['^a{1, 3}$', '{1, 3}'],
    ['^[:alpha:]+$', '[[:alpha:]]'],
    ['[[:^alpha:]]', '[:^alpha:]'],
    ['[a-z&&[^aeiou]]', 'intersect'],
    ['[a-z-[aeiou]]', 'subtract'],
    ['[]a]', 'Escape the ]'],
    ['[^]a]', 'Escape the ]'],
  ])('%s is refused by name', async (pattern, named) => {
    expect(await schemaViolations({ pattern })).toEqual([['/pattern', expect.stringContaining(named)]]);
    expect(await schemaViolations({ patternProperties: { [pattern]: true } })).toHaveLength(1);
  });

  test('still compiles in a stored schema, and a new one may refer to that', async () => {
    const text = JSON.stringify({ pattern: r`^\h$` });
    const load = async () => ({ text, assertFormat: true, references: [] });
    expect(await validator.validate('stored earlier', load, '"h"')).toEqual([]);
    expect(await isValid({ $ref: 'urn:old' }, '"x"', { stored: { 'urn:old': text } })).toBe(false);
  });

  test('is told from ECMA-262, which keeps its meaning', () => {
    expectSameAsBuiltIn(readPattern);
  });
});

describe('a long string', () => {
  const base64 = 'QUJD'.repeat(1_300_000);

  test.each([
    [{ pattern: '^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$' }, ''],
    [{ pattern: '^(?=(.{4})*$)[A-Za-z0-9+/]*={0,2}$' }, ''],
    [{ format: 'uri' }, 'data:image/png;base64,'],
  ])('gets its verdict under %j', async (schema, prefix) => {
    const validate = await saveSchema(schema);
    expect(await validate(`"${prefix}${base64}"`)).toEqual([]);
    expect(await validate(`"${prefix}${base64} "`)).toEqual([['', expect.stringMatching(/^Expected text/)]]);
  });

  test('is matched by an engine that agrees with the built-in one', () => {
    expectSameAsBuiltIn(
      (source) => new LongTextMatcher(parseRegExpLiteral(new RegExp(source, 'u')).pattern, 'u'),
    );
  });
});
