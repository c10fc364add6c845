import { StateField } from '@codemirror/state';
import { read } from '../text/try-parse.ts';

const [LINE_FEED, QUOTE, COMMA, COLON, BACKSLASH] = [10, 34, 44, 58, 92];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

/** The document as one string, patched at each change. Joining a large one's lines would cost far more. */
export const wholeText = StateField.define<string>({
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
  /** The way to the value here. At a key, it is the way to the object. */
  path: Step[];
  isAtKey: boolean;
  /** The word or string that the position is in or touches. It is empty if there is none. */
  from: number;
  to: number;
  /** Where the innermost object or array opens. */
  container: number;
}

/** Where the string that opens at `start` ends. One that is not closed ends with its line. */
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
  const key = read(text.slice(start, endOfString(text, start)));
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
  /** Where the key of the value in hand starts. */
  key: number | undefined;
}

/** How far the last scan got, up to a comma. Typing seldom changes what lies before it, so the next starts there. */
let bookmark: { prefix: string; open: Container[] } = { prefix: '', open: [] };
const bookmarkLead = 2000;

/** The containers that are open at a position, and the last string before it. It heeds only quotes and punctuation. */
function scan(text: string, position: number) {
  const { prefix } = bookmark;
  const canResume = prefix.length <= position && text.slice(0, prefix.length) === prefix;
  const open = canResume ? structuredClone(bookmark.open) : [];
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
      if (code === COMMA && !isMarked && offset > position - bookmarkLead) {
        bookmark = { prefix: text.slice(0, offset), open: structuredClone(open) };
        isMarked = true;
      }
      const inner = open[open.length - 1];
      if (inner) inner.key = code === COLON ? stringStart : undefined;
      if (inner && code === COMMA) inner.index++;
    }
  }
  return { open, stringStart, stringEnd };
}

/** What a position means in half-typed JSON. */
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
export function keysBeside(text: string, { container, from }: Cursor): Set<string> {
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
