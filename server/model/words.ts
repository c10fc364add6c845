import { type Json, JsonNumber } from '../../json/value.ts';

const longestWord = 64;
const mostWords = 50_000;

// Unicode gives these no decomposition, yet people type them without the stroke or as two letters.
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

function textsIn(value: Json, texts: string[] = []): string[] {
  if (typeof value === 'string') texts.push(value);
  else if (value instanceof JsonNumber) texts.push(value.text);
  else if (typeof value === 'object' && value !== null)
    for (const part of value.values()) textsIn(part, texts);
  return texts;
}

/** The distinct words in a value's strings and numbers, as the search index keeps them. */
export function wordsIn(value: Json): string[] {
  const words = new Set<string>();
  for (const [found] of fold(textsIn(value).join(' ')).matchAll(word)) {
    words.add(found.slice(0, longestWord).toWellFormed());
    if (words.size === mostWords) break;
  }
  return [...words];
}
