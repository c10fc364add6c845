import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { json } from '@codemirror/lang-json';
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from '@codemirror/language';
import { nextDiagnostic } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { type ChangeSpec, EditorState } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { documentText } from './cursor.ts';
import { theme } from './theme.ts';

/** The CodeMirror extensions of every source field. Tab is not bound, so it still moves the focus. */
export const baseExtensions = [
  // By default CRLF would become LF, and the first keystroke would change every line.
  EditorState.lineSeparator.of('\n'),
  EditorView.lineWrapping,
  documentText,
  json(),
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  search({ top: true }),
  keymap.of([
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...searchKeymap,
    ...historyKeymap,
    ...foldKeymap,
    { key: 'F8', run: nextDiagnostic },
  ]),
  theme,
];

export const gutters = [lineNumbers(), foldGutter(), highlightActiveLine()];

/**
 * The smallest single replacement that turns `old` into `text`. Applying only that preserves the cursor and
 * scroll position.
 */
export function changeBetween(old: string, text: string): ChangeSpec {
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === text[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
}
