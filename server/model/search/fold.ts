/** Letters that people type for one another, and that Unicode's decompositions leave apart. */
const variants = new Map(
  Object.entries({
    // Latin letters that are typed without their stroke, or as two letters.
    ß: 'ss',
    æ: 'ae',
    œ: 'oe',
    ø: 'o',
    ł: 'l',
    đ: 'd',
    ħ: 'h',
    ı: 'i',
    // Apostrophes that Unicode classes as letters.
    '\u02bb': "'",
    '\u02bc': "'",
    // Greek and Hebrew final forms, which would keep a word from beginning a longer one.
    ς: 'σ',
    ך: 'כ',
    ם: 'מ',
    ן: 'נ',
    ף: 'פ',
    ץ: 'צ',
    // Yiddish ligatures.
    װ: 'וו',
    ױ: 'וי',
    ײ: 'יי',
    // The kaf, yeh, heh and alef of Arabic, Persian and Urdu keyboards.
    ک: 'ك',
    ی: 'ي',
    ى: 'ي',
    ة: 'ه',
    ہ: 'ه',
    ە: 'ه',
    ٱ: 'ا',
    // Bengali and Malayalam letters that older keyboards write with a virama and a joiner.
    ৎ: 'ত্',
    ൺ: 'ണ്',
    ൻ: 'ന്',
    ർ: 'ര്',
    ൽ: 'ല്',
    ൾ: 'ള്',
    // Thai and Lao vowels that look like two of another.
    เเ: 'แ',
    ເເ: 'ແ',
  }),
);
const variant = new RegExp([...variants.keys()].join('|'), 'g');

/** Soft hyphens, joiners, direction marks and the like, and the tatweel, which only stretches an Arabic word. */
const invisible = /[\p{Default_Ignorable_Code_Point}\u0640]/gu;

/** The marks of scripts whose writers often leave them out. In other scripts a mark makes another word. */
const optionalMarks =
  /(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Common}])\p{M}{1,100}/gu;

/** Cyrillic stress accents, and the dots of ё. Letters such as й, ї and ѓ keep their marks. */
const optionalCyrillicMarks = /(?<=[аеиоуыэюяіє]\p{M}?)[\u0300\u0301]|(?<=е)\u0308/gu;

/** The ring of the Thai and Lao vowel AM, where it was typed before the tone mark. Both orders look the same. */
const ringBeforeTone = /([\u0e4d\u0ecd])([\u0e48-\u0e4b\u0ec8-\u0ecb])/g;

/** Unicode encodes every script's digits in a row, from zero to nine. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
}

/**
 * The text without the differences that a search ignores: case, width, optional marks, invisible characters and
 * keyboard variants. The search index stores folded words, so a change here needs the index rebuilt.
 */
export function fold(text: string): string {
  if (!/[^\t-~]/.test(text)) return text.toLowerCase();
  return text
    .replace(invisible, '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/(?![0-9])\p{Nd}/gu, asciiDigit)
    .replace(optionalMarks, '')
    .replace(optionalCyrillicMarks, '')
    .replace(ringBeforeTone, '$2$1')
    .replace(variant, (found) => variants.get(found) ?? found)
    .normalize('NFC');
}
