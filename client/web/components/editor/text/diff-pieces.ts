import diff from 'fast-diff';

/** A number of consecutive pieces that were kept, removed or added. */
export interface Step {
  kind: 'kept' | 'removed' | 'added';
  count: number;
}

/** Diffing is quadratic at worst, so a changed stretch of more pieces than this is marked as a whole. */
const maxPieces = 4000;

const kinds = { [diff.EQUAL]: 'kept', [diff.DELETE]: 'removed', [diff.INSERT]: 'added' } as const;

/** Makes a function that cuts a text into pieces. `Intl.Segmenter` also knows scripts without spaces. */
export function splitter(granularity: 'word' | 'sentence'): (text: string) => string[] {
  const segmenter = new Intl.Segmenter(undefined, { granularity });
  return (text) => Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** The steps that turn one list of words or sentences into another. */
export function diffPieces(a: readonly string[], b: readonly string[]): Step[] {
  let [head, tail] = [0, 0];
  const shorter = Math.min(a.length, b.length);
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a.at(-1 - tail) === b.at(-1 - tail)) tail++;

  // fast-diff compares characters, so each distinct piece is encoded as one character.
  const codes = new Map<string, string>();
  const encode = (pieces: string[]) =>
    pieces
      .map((piece) => codes.get(piece) ?? codes.set(piece, String.fromCharCode(codes.size)).get(piece))
      .join('');
  const [removed, added] = [a.slice(head, a.length - tail), b.slice(head, b.length - tail)];
  const middle: Step[] =
    removed.length + added.length > maxPieces
      ? [
          { kind: 'removed', count: removed.length },
          { kind: 'added', count: added.length },
        ]
      : diff(encode(removed), encode(added)).map(([code, coded]) => ({
          kind: kinds[code],
          count: coded.length,
        }));
  const steps: Step[] = [{ kind: 'kept', count: head }, ...middle, { kind: 'kept', count: tail }];
  return steps.filter(({ count }) => count > 0);
}
