import type { Diagnostic } from '@codemirror/lint';
import type { EditorState, Text } from '@codemirror/state';
import { JsonError } from '../../../../../json/error.ts';
import type { Position } from '../../../../../json/position.ts';
import { readJson, type Source } from '../../../../../json/source.ts';
import { tr } from '../../../language.ts';
import type { Problem } from '../validation-errors.ts';
import { wholeText } from './cursor.ts';

/** The range of the token at a position. A bracket alone is easy to miss, so its key is marked with it. */
function rangeAt(doc: Text, { line = 1, column = 1 }: Partial<Position>): { from: number; to: number } {
  const row = doc.line(Math.max(1, Math.min(line, doc.lines)));
  const at = Math.min(row.from + column - 1, row.to);
  const token =
    /^(?:"(?:[^"\\]|\\.)*"|[\w.+-]+|.)/.exec(doc.sliceString(at, Math.min(row.to, at + 500)))?.[0] ?? '';
  const before = token === '{' || token === '[' ? doc.sliceString(Math.max(row.from, at - 200), at) : '';
  return { from: at - (/"[^"]*"\s*:\s*$/.exec(before)?.[0].length ?? 0), to: at + token.length };
}

function sourceOf(state: EditorState): Source | JsonError {
  try {
    return readJson(state.field(wholeText));
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
}

/** The text's syntax error if it has one, else the problems in their places. */
export function diagnose(state: EditorState, problems: readonly Problem[]): Diagnostic[] {
  const source = sourceOf(state);
  const mark = (place: Partial<Position>, message: string) =>
    ({ ...rangeAt(state.doc, place), severity: 'error', message }) as const;
  if (source instanceof JsonError) {
    const isBlank = state.field(wholeText).trim() === '';
    return isBlank ? problems.map((problem) => mark({}, problem.message)) : [mark(source, tr(source.reason))];
  }
  // The text may have moved on since it was checked, which a pointer survives and a line number does not.
  return problems.map((problem) =>
    mark(
      (problem.pointer === '' && problem.line ? problem : source.locate(problem.pointer)) ?? {},
      problem.message,
    ),
  );
}

export function offsetOf(state: EditorState, pointer: string): number {
  const source = sourceOf(state);
  return rangeAt(state.doc, (source instanceof JsonError ? source : source.locate(pointer)) ?? {}).from;
}
