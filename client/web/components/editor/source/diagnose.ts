import type { Diagnostic } from '@codemirror/lint';
import type { EditorState, Text } from '@codemirror/state';
import { JsonError } from '../../../../../json/error.ts';
import type { Position } from '../../../../../json/position.ts';
import { readJson, type Source } from '../../../../../json/source.ts';
import { tr } from '../../../language.ts';
import type { ValidationError } from '../validation-errors.ts';
import { documentText } from './cursor.ts';

/**
 * The range to underline for an error at a position. An opening bracket is easy to miss, so its key is
 * included.
 */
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
    return readJson(state.field(documentText));
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
}

/** CodeMirror diagnostics for the text's syntax error or, if it parses, for the validation errors. */
export function diagnose(state: EditorState, errors: readonly ValidationError[]): Diagnostic[] {
  const source = sourceOf(state);
  const mark = (position: Partial<Position>, message: string) =>
    ({ ...rangeAt(state.doc, position), severity: 'error', message }) as const;
  if (source instanceof JsonError) {
    const isBlank = state.field(documentText).trim() === '';
    return isBlank ? errors.map((error) => mark({}, error.message)) : [mark(source, tr(source.reason))];
  }
  // Locate errors by pointer where possible, since edits after validation make line numbers stale.
  return errors.map((error) =>
    mark((error.pointer === '' && error.line ? error : source.locate(error.pointer)) ?? {}, error.message),
  );
}

export function offsetOf(state: EditorState, pointer: string): number {
  const source = sourceOf(state);
  return rangeAt(state.doc, (source instanceof JsonError ? source : source.locate(pointer)) ?? {}).from;
}
