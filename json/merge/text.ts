import { longestCommonSubsequence } from '../arrays/sequences.ts';

/** Comparisons allowed for each line, before two texts count as having too little in common to merge. */
const BUDGET = 200;

/** The lines that replace the base's lines from `start` up to `end`. */
export interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

/**
 * Merges edits of a text line by line, as diff3 does. Undefined if different edits touch the same or neighbouring
 * lines, if a line would appear twice, or if repeated lines leave it unclear where an edit was made.
 */
export function mergeText(base: string, sides: string[]): string | undefined {
  const [before, edited] = [base.split('\n'), sides.map((text) => text.split('\n'))];
  const merged = mergeLines(before, edited);
  const fromEnd = mergeLines(
    before.toReversed(),
    edited.map((lines) => lines.toReversed()),
  )?.reverse();
  if (!merged || merged.join('\n') !== fromEnd?.join('\n')) return undefined;
  const allowed = new Set(edited.flatMap(repeatedLines));
  return repeatedLines(merged).every((line) => allowed.has(line)) ? merged.join('\n') : undefined;
}

function mergeLines(base: string[], sides: string[][]): string[] | undefined {
  const edits = sides.map((lines) => hunksOf(base, lines));
  if (!edits.every((hunks) => hunks !== undefined)) return undefined;
  const parts: string[][] = [];
  let last: Hunk | undefined;
  for (const hunk of edits.flat().sort((a, b) => a.start - b.start)) {
    if (last && hunk.start <= last.end) {
      if (JSON.stringify(hunk) === JSON.stringify(last)) continue;
      return undefined;
    }
    parts.push(base.slice(last?.end ?? 0, hunk.start), hunk.lines);
    last = hunk;
  }
  return [...parts, base.slice(last?.end ?? 0)].flat();
}

/** How one text's lines differ from another's. Undefined if they have too little in common to tell quickly. */
export function hunksOf(base: string[], side: string[]): Hunk[] | undefined {
  const hunks: Hunk[] = [];
  let [start, from] = [0, 0];
  const closeAt = (end: number, to: number) => {
    if (start < end || from < to) hunks.push({ start, end, lines: side.slice(from, to) });
    [start, from] = [end + 1, to + 1];
  };
  const same = (a: number, b: number) => base[a] === side[b];
  if (!longestCommonSubsequence([...base.keys()], [...side.keys()], same, BUDGET, closeAt)) return undefined;
  closeAt(base.length, side.length);
  return hunks;
}

/** The lines with a letter or a digit that come more than once. Blank lines and rules repeat freely. */
function repeatedLines(lines: string[]): string[] {
  const seen = new Set<string>();
  return lines.filter((line) => /[\p{L}\p{N}]/u.test(line) && (seen.has(line) || !seen.add(line)));
}
