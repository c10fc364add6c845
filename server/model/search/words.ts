const maxWordLength = 64;
const excerptLength = 120;

// Unicode has no decomposition for these letters, yet people type them without the stroke or as two letters.
const plainLetters: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ς: 'σ',
};

/** The text without its case and accents. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[ßæœøłđıς]/g, (letter) => plainLetters[letter] ?? letter);
}

// Chinese and Japanese are written without spaces, so each of their characters counts as a word.
const word =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}])+/gu;

/** The words of a text as the search index keeps them, repeats included. */
export function* wordsOf(text: string): Generator<string> {
  for (const [found] of fold(text).matchAll(word)) yield found.slice(0, maxWordLength).toWellFormed();
}

/** About one line of the text, from a little before `offset`, with an ellipsis at each end that was cut. */
export function excerptOf(text: string, offset = 0): string {
  const start = Math.max(0, Math.min(offset - excerptLength / 3, text.length - excerptLength));
  const end = start + excerptLength;
  const part = text
    .slice(start, end)
    .replace(/\p{Surrogate}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
  return `${start > 0 ? '…' : ''}${part}${end < text.length ? '…' : ''}`;
}
