import { type Hunk, hunksOf } from '../../../json/merge/text.ts';

/** Joins two texts into one, with git's conflict markers around the lines in which they differ. */
export function markDifferences(ours: string, theirs: string, markerSize: number): string {
  if (ours === theirs) return ours;
  const lineEnd = /\r?\n/.exec(ours)?.[0] ?? '\n';
  const linesOf = (text: string) => text.replace(/\r?\n$/, '').split(/\r?\n/);
  const [ourLines, theirLines] = [linesOf(ours), linesOf(theirs)];
  const hunks = hunksOf(ourLines, theirLines) ?? [{ start: 0, end: ourLines.length, lines: theirLines }];

  const parts: string[][] = [];
  let copied = 0;
  for (const { start, end, lines } of joinNearby(hunks, ourLines)) {
    parts.push(ourLines.slice(copied, start));
    parts.push([`${'<'.repeat(markerSize)} ours`], ourLines.slice(start, end), ['='.repeat(markerSize)]);
    parts.push(lines, [`${'>'.repeat(markerSize)} theirs`]);
    copied = end;
  }
  return [...parts, ourLines.slice(copied), ['']].flat().join(lineEnd);
}

/** Joins hunks that only brackets and blank lines separate. Two unlike values share those by chance. */
function joinNearby(hunks: Hunk[], ourLines: string[]): Hunk[] {
  const joined: Hunk[] = [];
  for (const hunk of hunks) {
    const last = joined.at(-1);
    const between = ourLines.slice(last?.end ?? hunk.start, hunk.start);
    if (last && between.every((line) => /^[\s[\]{},]*$/.test(line))) {
      last.lines = last.lines.concat(between, hunk.lines);
      last.end = hunk.end;
    } else joined.push({ ...hunk });
  }
  return joined;
}
