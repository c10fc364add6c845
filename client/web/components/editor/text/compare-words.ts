import { diffPieces, splitter, type Step } from './diff-pieces.ts';

export interface TextRun {
  text: string;
  kind: Step['kind'];
}

const wordsOf = splitter('word');

/** A word-level diff: the runs of words that were kept, removed and added, in reading order. */
export function compareWords(old: string, now: string): TextRun[] {
  const [a, b] = [wordsOf(old), wordsOf(now)];
  let [inOld, inNew] = [0, 0];
  return diffPieces(a, b).map(({ kind, count }) => {
    const words = kind === 'added' ? b.slice(inNew, inNew + count) : a.slice(inOld, inOld + count);
    if (kind !== 'added') inOld += count;
    if (kind !== 'removed') inNew += count;
    return { kind, text: words.join('') };
  });
}
