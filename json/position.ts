/** A place in a text. Both count from 1; columns count UTF-16 code units, as editors do. */
export interface Position {
  line: number;
  column: number;
}

/** Where a value starts in its source text, and where its members or items do. */
export interface Outline {
  offset: number;
  children?: Map<string, Outline>;
}

/** Adds a member or an item to an outline. Its offset is the caller's to fill in. */
export function branch(outline: Outline, key: string | number): Outline {
  const child = { offset: outline.offset };
  (outline.children ??= new Map()).set(String(key), child);
  return child;
}

/** Indexes the lines of a text once, so that each offset is then found by bisection. */
export function positionsIn(text: string): (offset: number) => Position {
  const starts = [text.startsWith('\uFEFF') ? 1 : 0];
  for (const end of text.matchAll(/\r\n?|\n/g)) starts.push(end.index + end[0].length);
  return (offset) => {
    const line = Math.max(
      1,
      firstWhere(starts.length, (index) => (starts[index] ?? 0) > offset),
    );
    return { line, column: Math.max(1, offset - (starts[line - 1] ?? 0) + 1) };
  };
}

/** The first index below `length` that passes, or `length`. Every index after a passing one must pass too. */
export function firstWhere(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
