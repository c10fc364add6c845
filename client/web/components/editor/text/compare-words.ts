import diff from 'fast-diff';

export interface TextRun {
  text: string;
  isChanged: boolean;
}

/** Diffing is quadratic at worst, so a changed stretch of more words than this is marked as a whole. */
const maxWords = 4000;

/** `Intl.Segmenter` also finds words in scripts without spaces, such as Chinese and Thai. */
const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });
const wordsOf = (text: string) => Array.from(segmenter.segment(text), ({ segment }) => segment);

/** A word-level diff: each text as runs of changed and unchanged words. */
export function compareWords(old: string, now: string): { before: TextRun[]; after: TextRun[] } {
  const [a, b] = [wordsOf(old), wordsOf(now)];
  let [head, tail] = [0, 0];
  const shorter = Math.min(a.length, b.length);
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a.at(-1 - tail) === b.at(-1 - tail)) tail++;

  // fast-diff compares characters, so each distinct word is encoded as one character.
  const codes = new Map<string, string>();
  const encode = (words: string[]) =>
    words
      .map((word) => codes.get(word) ?? codes.set(word, String.fromCharCode(codes.size)).get(word))
      .join('');
  const [removed, added] = [a.slice(head, a.length - tail), b.slice(head, b.length - tail)];
  const steps =
    removed.length + added.length > maxWords
      ? [
          { kind: diff.DELETE, count: removed.length },
          { kind: diff.INSERT, count: added.length },
        ]
      : diff(encode(removed), encode(added)).map(([kind, coded]) => ({ kind, count: coded.length }));
  const all = [{ kind: diff.EQUAL, count: head }, ...steps, { kind: diff.EQUAL, count: tail }];

  const runsOf = (words: string[], skipped: number) => {
    let taken = 0;
    return all
      .filter(({ kind, count }) => kind !== skipped && count > 0)
      .map(({ kind, count }) => ({
        text: words.slice(taken, (taken += count)).join(''),
        isChanged: kind !== diff.EQUAL,
      }));
  };
  return { before: runsOf(a, diff.INSERT), after: runsOf(b, diff.DELETE) };
}
