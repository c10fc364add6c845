// Splits text into terms. In a script with spaces a term is a word, and matches the start of one. In a script without,
// a term is a run of letters, and matches anywhere. No dictionary finds the words within a run: `Intl.Segmenter`
// splits a query and a sentence differently, and changes with Node's version, so the stored index would miss.
import { fold } from './fold.ts';

const maxWordLength = 64;

// Scripts are given as blocks, whose bounds stay the same in every version of Unicode.
const ideographs = String.raw`\u3005-\u3007\u3400-\u9fff\uf900-\ufaff\u{20000}-\u{3ffff}`;
/** Korean has spaces, but none within its long compounds. */
const hangul = String.raw`\uac00-\ud7a3`;
const unspacedBlocks = [
  ideographs,
  hangul,
  String.raw`\u3040-\u312f\u31f0-\u31ff`, // kana and Bopomofo
  String.raw`\u0e00-\u0eff`, // Thai and Lao
  String.raw`\u1000-\u109f\ua9e0-\ua9ff\uaa60-\uaa7f`, // Myanmar
  String.raw`\u1780-\u17ff`, // Khmer
  String.raw`\u1950-\u19df\u1a20-\u1aaf\uaa80-\uaadf`, // the Tai scripts
  String.raw`[\u1b00-\u1b7f][\ua980-\ua9df]`, // Balinese and Javanese, which begin with combining marks
  String.raw`\ua000-\ua48f`, // Yi
].join('');

const letter = String.raw`[\p{L}\p{N}\p{M}\u{20000}-\u{3ffff}]`;
const spacedLetter = `[${letter}--[${unspacedBlocks}]]`;
const unspacedLetter = `[${letter}&&[${unspacedBlocks}]]`;

const term = new RegExp(String.raw`${spacedLetter}+|(?!\p{M})${unspacedLetter}+`, 'gv');
const unspacedStart = new RegExp(`^${unspacedLetter}`, 'v');

// Every repeat that reads content is bounded, since millions of letters in a row would overflow the matcher's stack.
const marks = String.raw`[\p{M}&&[${unspacedBlocks}]]{0,8}`;
const syllable = `[${ideographs}${hangul}]${marks}`;
const letterPair = String.raw`(?:(?!\p{M})${unspacedLetter}${marks}){1,2}`;
const word = `(?<!${spacedLetter})${spacedLetter}{1,${maxWordLength}}`;
/** The pairs overlap, so a lookahead captures them. */
const indexWord = new RegExp(`${word}|(?=(${syllable}|${letterPair}))`, 'gv');

/** The zero-width space and non-joiner, for which people type either a space or nothing. */
const optionalSpace = /[\u200b\u200c]/g;

/** The folded text, and if it has optional spaces, also the folded text with those as real spaces. */
function readingsOf(text: string): string[] {
  const spaced = text.replace(optionalSpace, ' ');
  return spaced === text ? [fold(text)] : [fold(text), fold(spaced)];
}

/** The distinct terms of a query. */
export const termsOf = (query: string): string[] => [...new Set(fold(query).match(term))];

/**
 * The words that the index keeps for a text, repeats included. A run gives each pair of neighbouring letters, or each
 * ideograph or Korean syllable alone, since there are thousands of those. If a term matches a text, then each of the
 * term's words begins one of the text's.
 */
export function* wordsOf(text: string): Generator<string> {
  for (const reading of readingsOf(text)) yield* wordsOfFolded(reading);
}

function* wordsOfFolded(folded: string): Generator<string> {
  for (const [found, inRun] of folded.matchAll(indexWord)) yield inRun ?? found;
}

export const wordsOfTerm = (text: string): string[] => [...wordsOfFolded(text)];

const atWordStart = new RegExp(`(?<!${spacedLetter})`, 'yv');
const atLetterEnd = /(?!\p{M})/uy;

/** Where a term first matches in folded text, or -1. A run does not match if one more mark follows its last letter. */
function indexOfTerm(folded: string, text: string): number {
  for (let at = folded.indexOf(text); at >= 0; at = folded.indexOf(text, at + 1)) {
    const isRun = unspacedStart.test(text);
    const boundary = isRun ? atLetterEnd : atWordStart;
    boundary.lastIndex = isRun ? at + text.length : at;
    if (boundary.test(folded)) return at;
  }
  return -1;
}

/** Those of the terms that match the text. */
export function termsIn(text: string, terms: readonly string[]): string[] {
  const readings = readingsOf(text);
  return terms.filter((one) => readings.some((folded) => indexOfTerm(folded, one) >= 0));
}

/** Roughly where the first of the terms matches in the unfolded text, or else 0. */
export function offsetOfMatch(text: string, terms: readonly string[]): number {
  const offsets = readingsOf(text).flatMap((folded) => terms.map((one) => indexOfTerm(folded, one)));
  let remaining = Math.min(...offsets.filter((offset) => offset >= 0));
  // Folding changes lengths, so the text is folded again in short pieces, each cut where nothing combines.
  for (const { 0: piece, index } of text.matchAll(/.{1,8}[\p{M}\u1160-\u11ff\uff9e\uff9f]{0,8}/gsu)) {
    remaining -= fold(piece).length;
    if (remaining < 0) return index;
  }
  return 0;
}

const excerptLength = 120;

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
