import { StateField } from '@codemirror/state';
import { tryParse } from '../text/try-parse.ts';

const [LINE_FEED, QUOTE, COMMA, COLON, BACKSLASH] = [10, 34, 44, 58, 92];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

/**
 * The CodeMirror document as one string, patched on each change. For a large document, that is far cheaper
 * than joining its lines again.
 */
export const documentText = StateField.define<string>({
  create: ({ doc }) => doc.toString(),
  update(text, { changes }) {
    changes.iterChanges((from, to, start, _end, inserted) => {
      text = text.slice(0, start) + inserted.toString() + text.slice(start + to - from);
    });
    return text;
  },
});

/** An index in an array, or a key in an object. */
export type Step = number | string;

interface Cursor {
  /** The path to the value at the cursor. On a key, the path to the enclosing object. */
  path: Step[];
  isAtKey: boolean;
  /** The range of the word or string at the cursor. Empty if there is none. */
  from: number;
  to: number;
  /** The offset of the enclosing object's or array's opening bracket. */
  container: number;
}

/** The end offset of the string that opens at `start`. An unterminated string ends with its line. */
function endOfString(text: string, start: number): number {
  for (let offset = start + 1; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code === QUOTE) return offset + 1;
    if (code === LINE_FEED) return offset;
    if (code === BACKSLASH) offset++;
  }
  return text.length;
}

function keyAt(text: string, start: number): string {
  const key = tryParse(text.slice(start, endOfString(text, start)));
  return typeof key === 'string' ? key : '';
}

function wordAround(text: string, position: number): { from: number; to: number } {
  const isInWord = (offset: number) => /[\w$.+-]/.test(text[offset] ?? '');
  let [from, to] = [position, position];
  while (isInWord(from - 1)) from--;
  while (isInWord(to)) to++;
  return { from, to };
}

interface Container {
  start: number;
  index: number;
  /** The offset of the current member's key. */
  key: number | undefined;
}

/**
 * The scanner's state at a comma shortly before the last cursor position. The next scan resumes there if the
 * text before it is unchanged, as it usually is while typing.
 */
let checkpoint: { prefix: string; open: Container[] } = { prefix: '', open: [] };
const checkpointDistance = 2000;

/**
 * Finds the objects and arrays that enclose a position, and the last string before it. It reads only quotes
 * and punctuation, so invalid JSON is fine.
 */
function scan(text: string, position: number) {
  const { prefix } = checkpoint;
  const canResume = prefix.length <= position && text.slice(0, prefix.length) === prefix;
  const open = canResume ? structuredClone(checkpoint.open) : [];
  let [stringStart, stringEnd] = [0, -1];
  let isMarked = false;
  for (let offset = canResume ? prefix.length : 0; offset < position; offset++) {
    const code = text.charCodeAt(offset);
    if (code === QUOTE) {
      stringStart = offset;
      stringEnd = endOfString(text, offset);
      offset = stringEnd - 1;
    } else if (code === OPEN_ARRAY || code === OPEN_OBJECT)
      open.push({ start: offset, index: 0, key: undefined });
    else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) open.pop();
    else if (code === COMMA || code === COLON) {
      if (code === COMMA && !isMarked && offset > position - checkpointDistance) {
        checkpoint = { prefix: text.slice(0, offset), open: structuredClone(open) };
        isMarked = true;
      }
      const inner = open[open.length - 1];
      if (inner) inner.key = code === COLON ? stringStart : undefined;
      if (inner && code === COMMA) inner.index++;
    }
  }
  return { open, stringStart, stringEnd };
}

/** Locates a position within JSON text that may be incomplete. */
export function cursorAt(text: string, position: number): Cursor {
  const { open, stringStart, stringEnd } = scan(text, position);
  const path = open.flatMap<Step>(({ start, index, key }) => {
    if (text[start] === '[') return [index];
    return key === undefined ? [] : [keyAt(text, key)];
  });
  const { start: container = -1, key } = open.at(-1) ?? {};
  const token = position <= stringEnd ? { from: stringStart, to: stringEnd } : wordAround(text, position);
  if (token.from === token.to && text[position] === '"') token.to = endOfString(text, position);
  return { path, isAtKey: text[container] === '{' && key === undefined, container, ...token };
}

/** The keys that the cursor's object already has, apart from the one at the cursor. */
export function siblingKeys(text: string, { container, from }: Cursor): Set<string> {
  const keys = new Set<string>();
  let [depth, stringStart] = [1, 0];
  for (let offset = container + 1; depth > 0 && offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code === QUOTE) offset = endOfString(text, (stringStart = offset)) - 1;
    else if (code === OPEN_ARRAY || code === OPEN_OBJECT) depth++;
    else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) depth--;
    else if (code === COLON && depth === 1 && stringStart !== from) keys.add(keyAt(text, stringStart));
  }
  return keys;
}
