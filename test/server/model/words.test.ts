import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { termsIn, termsOf, wordsOf, wordsOfTerm } from '../../../server/model/search/words.ts';

const matches = (query, text) =>
  termsOf(query).length > 0 && termsIn(text, termsOf(query)).length === termsOf(query).length;

function isInIndex(query, text) {
  const words = [...wordsOf(text)];
  return termsOf(query)
    .flatMap(wordsOfTerm)
    .every((prefix) => words.some((word) => word.startsWith(prefix)));
}

describe('a search', () => {
  it.each([
    ['Thai', 'ปลา', 'แมวชอบกินปลา'],
    ['Thai with its marks typed in another order', 'น้ำ', 'ดื่มน\u0e4d\u0e49า'],
    ['Lao', 'ປາ', 'ແມວມັກກິນປາ'],
    ['Khmer', 'ត្រី', 'ឆ្មាចូលចិត្តត្រី'],
    ['Khmer across a zero-width space', 'ចិត្តត្រី', 'ចូលចិត្ត\u200bត្រី'],
    ['Burmese', 'ငါး', 'ကြောင်ငါးစားတယ်'],
    ['Tibetan', 'ཡིག', 'བོད་ཡིག'],
    ['Chinese', '京都', '東京都'],
    ['Latin within Japanese', 'json', 'これはJSONです'],
    ['half-width kana', 'バス', 'ｽｸｰﾙﾊﾞｽ'],
    ['part of a Korean compound', '학교', '고등학교에'],
    ['decomposed Korean', '학교', '학교'.normalize('NFD')],
    ['a Hindi word with an ending', 'किताब', 'मेरी किताबें'],
    ['Hebrew with points', 'שלום', 'שָׁלוֹם'],
    ['Arabic with diacritics', 'محمد', 'مُحَمَّد'],
    ['Arabic with a hamza', 'احمد', 'أحمد'],
    ['Arabic with a tatweel', 'كتاب', 'كتـــاب'],
    ['Persian from an Arabic keyboard', 'كيك', 'کیک'],
    ['Persian without its non-joiner', 'میخواهم', 'می\u200cخواهم'],
    ['Persian with a space for its non-joiner', 'می خواهم', 'می\u200cخواهم'],
    ['Persian with a non-joiner that the text lacks', 'می\u200cخواهم', 'میخواهم'],
    ['digits of other scripts', '42 ٧ 9', '۴۲ ७ ๙'],
    ['a word with a soft hyphen', 'Donaudampf', 'Donau\u00addampf\u00adschiff'],
    ['Russian with stress, and ё', 'елка замок', 'Ёлка за\u0301мок'],
    ['a decomposed й', 'мой', 'мои\u0306'],
    ['Malayalam from an older keyboard', 'അവൻ', 'അവന്\u200d'],
    ['a very long word', 'é'.repeat(70), 'e'.repeat(80)],
  ])('finds %s', (_, query, text) => {
    expect([matches(query, text), isInIndex(query, text)]).toEqual([true, true]);
  });

  it.each([
    ['バス', 'パス'],
    ['ハス', 'ﾊﾞｽ'],
    ['京都', '都の京'],
    ['มา', 'ม้า'],
    ['ปู', 'ปู่'],
    ['कम', 'काम'],
    ['दिन', 'दीन'],
    ['하', '학교'],
    ['мои', 'мой'],
    ['мой', 'мои'],
    ['dampf', 'Donau\u00addampf'],
  ])('for %s does not find %s', (query, text) => {
    expect(matches(query, text)).toBe(false);
  });

  it('indexes a word of millions of letters', () => {
    expect([...wordsOf(`${'я'.repeat(9_000_000)} end`)]).toEqual(['я'.repeat(64), 'end']);
  });

  it('has in the index whatever it would match', () => {
    const unit = fc.constantFrom(...'aé1 -ปลู่ำเ京𠀀バﾊﾞー학कािйكـَ\u200b\u200c\u00ad\u0301');
    fc.assert(
      fc.property(
        fc.string({ unit }),
        fc.string({ unit, minLength: 1, maxLength: 4 }),
        fc.string({ unit }),
        (before, query, after) => {
          const text = before + query + after;
          fc.pre(matches(query, text));
          expect(isInIndex(query, text)).toBe(true);
        },
      ),
      { numRuns: 2000 },
    );
  });
});
