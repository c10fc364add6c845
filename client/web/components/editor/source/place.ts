import type { EditorView } from '@codemirror/view';
import { formatPointer } from '../../../../../json/pointer.ts';
import { tryParse } from '../text/try-parse.ts';
import { cursorAt, documentText } from './cursor.ts';

/** The pointer of the value at an offset. A key, the margin before it and the comma that ends its line count too. */
function pointerAt(text: string, offset: number): string {
  const blanks = /^[ \t]*/.exec(text.slice(offset))?.[0].length ?? 0;
  const endsLine = text[offset - 1] === ',' && /[\r\n]/.test(text[offset + blanks] ?? '');
  const { path, isAtKey, from, to } = cursorAt(text, endsLine ? offset - 1 : offset + blanks);
  const key = isAtKey ? tryParse(text.slice(from, to)) : undefined;
  return formatPointer(typeof key === 'string' ? [...path, key] : path);
}

/** Where the user is in the source: at the cursor while that is in view, or else at the top line. */
export function placeIn(view: EditorView): string | undefined {
  if (!view.dom.isConnected) return undefined;
  const { head } = view.state.selection.main;
  const { top, bottom } = view.scrollDOM.getBoundingClientRect();
  const cursor = view.coordsAtPos(head);
  const isInView = cursor && cursor.bottom > top && cursor.top < bottom;
  const topLine = { x: view.contentDOM.getBoundingClientRect().left, y: top + view.defaultLineHeight / 2 };
  return pointerAt(view.state.field(documentText), isInView ? head : view.posAtCoords(topLine, false));
}
