import { randomUUID } from 'node:crypto';
import { equal } from '../../../json/equal.ts';
import { JsonError } from '../../../json/error.ts';
import { merge } from '../../../json/merge.ts';
import { mergeText } from '../../../json/merge/text.ts';
import { readSource } from '../../../json/read.ts';
import { rewrite } from '../../../json/rewrite/index.ts';
import type { SchemaGuide } from '../../../json/schema-guide.ts';
import type { Json } from '../../../json/value.ts';
import { CliError } from '../cli-error.ts';
import { commentsIn, isYaml } from './syntax.ts';

export interface TextFile {
  name: string;
  text: string;
}

interface MergedTexts {
  /** The result with our side of each conflict, and with theirs. They are the same text if nothing conflicts. */
  ours: string;
  theirs: string;
  /** What conflicts, in words for a message. */
  conflicts: string[];
}

/** Merges three versions of a JSON or YAML file, in the layout of `ours`. `name` is the file's real name. */
export function mergeTexts(
  { base, ours, theirs }: Record<'base' | 'ours' | 'theirs', TextFile>,
  { schema, name = ours.name }: { schema?: SchemaGuide; name?: string } = {},
): MergedTexts {
  const files = [ours, theirs, base];
  const yaml = isYaml(
    [name, ...files.map((file) => file.name)],
    files.map((file) => file.text),
  );
  const fileName = yaml ? '.yaml' : '.json';
  const read = (text: string) => readSource(text, { fileName, maxDepth: 1000 }).value;
  const write = (text: string, value: Json) => rewrite(text, value, { fileName, keyOrder: 'value' });
  const valueOf = (file: TextFile) => {
    try {
      return read(file.text);
    } catch (error) {
      throw CliError.from(error, { file: { name: file.name } });
    }
  };

  const sides = [valueOf(ours), valueOf(theirs)];
  const hasBase = base.text.trim() !== '';
  const ancestor = hasBase ? valueOf(base) : emptyBaseFor(sides);
  const { value, conflicts } = merge(ancestor, sides, { schema });
  const takingSide = (side: number) => {
    const resolutions = new Map(conflicts.map(({ pointer }) => [pointer, { side }]));
    return conflicts.length === 0 ? value : merge(ancestor, sides, { schema, resolutions }).value;
  };
  const places = conflicts.map(({ pointer }) => pointer || 'the whole content');
  const ourValue = takingSide(0);
  const theirValue = takingSide(1);

  let text = write(ours.text, ourValue);
  const [baseComments, ourComments, theirComments] = [base, ours, theirs].map((file) =>
    commentsIn(file.text, yaml).join('\n'),
  );
  if (theirComments !== baseComments && theirComments !== ourComments) {
    // With the same value written into all three files, they differ only in comments and layout.
    const theirText = write(theirs.text, ourValue);
    const baseText = hasBase ? write(base.text, ourValue) : '';
    // A program that writes a file anew drops its comments, which is nobody's edit of them.
    const wasRewritten = theirComments === '' && !keepsLinesOf(baseText, theirText);
    const isOnlyTheirs = !hasBase && ourComments === '';
    const combined = wasRewritten ? text : isOnlyTheirs ? theirText : mergeText(baseText, [text, theirText]);
    if (combined === undefined || !holds(combined, ourValue, read))
      return { ours: text, theirs: write(theirs.text, theirValue), conflicts: [...places, 'the comments'] };
    text = combined;
  }
  return { ours: text, theirs: conflicts.length === 0 ? text : write(text, theirValue), conflicts: places };
}

/** The base of a file that both sides added. Unless they are two objects or two arrays, it is like neither. */
function emptyBaseFor(sides: Json[]): Json {
  if (sides.every((side) => side instanceof Map)) return new Map();
  return sides.every(Array.isArray) ? [] : randomUUID();
}

/** Whether `after` is `before` with only lines, or the ends of lines, left out. */
function keepsLinesOf(before: string, after: string): boolean {
  const lines = before.split('\n');
  let next = 0;
  return after.split('\n').every((line) => {
    while (lines[next]?.startsWith(line.trimEnd()) === false) next++;
    return next++ < lines.length;
  });
}

function holds(text: string, value: Json, read: (text: string) => Json): boolean {
  try {
    return equal(read(text), value);
  } catch (error) {
    if (error instanceof JsonError) return false;
    throw error;
  }
}
