import { type Json, JsonNumber } from './value.ts';

// Matches control characters, quotes, backslashes and surrogates. Strings without them skip JSON.stringify,
// which is faster.
const NEEDS_ESCAPING = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

/** What stands between the quotes of a JSON string. */
export const escapeString = (text: string): string =>
  NEEDS_ESCAPING.test(text) ? JSON.stringify(text).slice(1, -1) : text;

const quote = (text: string): string => (NEEDS_ESCAPING.test(text) ? JSON.stringify(text) : `"${text}"`);

/** Writes JSON with its digits and key order kept: compact, or indented by a number of spaces. */
export function stringify(value: Json, indent = 0): string {
  return indent > 0 ? reindent(compact(value), indent) : compact(value);
}

function compact(value: Json): string {
  if (typeof value === 'string') return quote(value);
  if (value instanceof JsonNumber) return value.text;
  if (Array.isArray(value)) return `[${itemsOf(value)}]`;
  if (!(value instanceof Map)) return String(value);
  let members = '';
  for (const [key, member] of value) members += `${members && ','}${quote(key)}:${compact(member)}`;
  return `{${members}}`;
}

/** A string that was built by `+` is a tree of its pieces, many times its size, until `join` copies it. */
const PIECES_PER_JOIN = 4096;

function itemsOf(items: readonly Json[]): string {
  if (items.length <= PIECES_PER_JOIN) return items.map(compact).join(',');
  const runs: string[] = [];
  for (let at = 0; at < items.length; at += PIECES_PER_JOIN)
    runs.push(itemsOf(items.slice(at, at + PIECES_PER_JOIN)));
  return runs.join(',');
}

/** Indents compact JSON text as `JSON.stringify` would, without parsing it into values. */
export function reindent(text: string, indent = 2): string {
  const breaks: string[] = [];
  const lineBreak = (depth: number) => (breaks[depth] ??= `\n${' '.repeat(depth * indent)}`);
  const runs: string[] = [];
  let [result, pieces, copied, depth] = ['', 0, 0, 0];
  const insert = (offset: number, blank: string) => {
    result += text.slice(copied, offset);
    copied = offset;
    if (++pieces % PIECES_PER_JOIN > 0) result += blank;
    else {
      runs.push([result, blank].join(''));
      result = '';
    }
  };
  for (let offset = 0; offset < text.length; offset++) {
    switch (text[offset]) {
      case '"':
        while (++offset < text.length && text[offset] !== '"') if (text[offset] === '\\') offset++;
        break;
      case '{':
      case '[':
        if (text[offset + 1] === '}' || text[offset + 1] === ']') offset++;
        else insert(offset + 1, lineBreak(++depth));
        break;
      case '}':
      case ']':
        insert(offset, lineBreak(--depth));
        break;
      case ',':
        insert(offset + 1, lineBreak(depth));
        break;
      case ':':
        insert(offset + 1, ' ');
    }
  }
  return runs.join('') + result + text.slice(copied);
}
