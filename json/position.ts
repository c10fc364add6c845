import { binarySearch } from './binary-search.ts';

/** A position in a text. Lines and columns count from 1; columns count UTF-16 code units, as editors do. */
export interface Position {
  line: number;
  column: number;
}

/** The offset of a value in its source text, with the offsets of its members or items. */
export interface OffsetTree {
  offset: number;
  children?: Map<string, OffsetTree>;
}

/** Adds and returns the node for a member or an item. The caller sets its offset. */
export function addChild(offsets: OffsetTree, key: string | number): OffsetTree {
  const child = { offset: offsets.offset };
  (offsets.children ??= new Map()).set(String(key), child);
  return child;
}

/**
 * Returns a function from offset to line and column. Line starts are indexed once, and each call is a binary
 * search.
 */
export function positionsIn(text: string): (offset: number) => Position {
  const starts = [text.startsWith('\uFEFF') ? 1 : 0];
  for (const end of text.matchAll(/\r\n?|\n/g)) starts.push(end.index + end[0].length);
  return (offset) => {
    const line = Math.max(
      1,
      binarySearch(starts.length, (index) => (starts[index] ?? 0) > offset),
    );
    return { line, column: Math.max(1, offset - (starts[line - 1] ?? 0) + 1) };
  };
}
