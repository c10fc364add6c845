import { childPointer, parsePointer, removeAt, setAt, valueAt } from '../../../../../json/pointer.ts';
import { stringify } from '../../../../../json/stringify.ts';
import { isContainer, type Json } from '../../../../../json/value.ts';
import { entriesOf, type Entry, type Span, spanOf } from './spans.ts';

/** JSON text with its parsed value. Edits update both, so a large text is never parsed or serialised again. */
export interface ParsedText {
  text: string;
  value: Json;
  /** The span of the last replaced value, cached so that the next keystroke need not search for it. */
  lastSpan?: Span & { pointer: string };
}

/** A change that leaves every other character of the text as it was. */
export type Edit = (content: ParsedText) => ParsedText;

const splice = (text: string, { start, end }: Span, inserted: string) =>
  text.slice(0, start) + inserted + text.slice(end);

export const parentOf = (pointer: string) => pointer.slice(0, pointer.lastIndexOf('/'));

/** Serialises a value for insertion at `offset`, matching the text's indentation and line endings. */
function write(value: Json, text: string, offset: number): string {
  if (!isContainer(value)) return stringify(value);
  const unit = /\n([ \t]+)\S/.exec(text)?.[1] ?? (text.trim().length <= '{}'.length ? '  ' : undefined);
  if (unit === undefined) return stringify(value);
  const margin = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))?.[0] ?? '';
  const lineBreak = text.includes('\r\n') ? '\r\n' : '\n';
  return stringify(value, 1).replace(
    /\n( *)/g,
    (_, levels: string) => lineBreak + margin + unit.repeat(levels.length),
  );
}

/** The whitespace before an entry, from the last line break if there is one. */
function gapBefore(text: string, { start }: Entry): string {
  const blanks = text.slice(text.slice(0, start).trimEnd().length, start);
  return /\r?\n[ \t]*$/.exec(blanks)?.[0] ?? blanks;
}

function entryAt(text: string, pointer: string) {
  const entries = entriesOf(text, parentOf(pointer));
  const token = parsePointer(pointer).at(-1);
  const index = entries.findIndex((entry) => entry.token === token);
  const entry = entries[index];
  if (!entry) throw new RangeError(`The text has nothing at ${pointer}.`);
  return { entry, previous: entries[index - 1], next: entries[index + 1] };
}

function replaced(text: string, pointer: string, value: Json, lastSpan?: ParsedText['lastSpan']) {
  const span = lastSpan?.pointer === pointer ? lastSpan : spanOf(text, pointer);
  const written = write(value, text, span.start);
  return {
    text: splice(text, span, written),
    lastSpan: { pointer, start: span.start, end: span.start + written.length },
  };
}

/** Replaces the value at a pointer, or adds it at the end of its parent. */
export const set =
  (pointer: string, added: Json): Edit =>
  ({ text, value: before, lastSpan }) => {
    const value = setAt(before, pointer, added);
    if (valueAt(before, pointer) !== undefined) return { value, ...replaced(text, pointer, added, lastSpan) };

    const parent = valueAt(value, parentOf(pointer)) ?? null;
    const last = entriesOf(text, parentOf(pointer)).at(-1);
    if (!last) return { value, ...replaced(text, parentOf(pointer), parent) };

    const gap = gapBefore(text, last);
    const colon = text.startsWith(': ', last.keyEnd) ? ': ' : ':';
    const key = parent instanceof Map ? stringify(parsePointer(pointer).at(-1) ?? '') + colon : '';
    const written = gap.includes('\n') ? write(added, text, last.start) : stringify(added);
    return { value, text: splice(text, { start: last.end, end: last.end }, `,${gap}${key}${written}`) };
  };

export const remove =
  (pointer: string): Edit =>
  ({ text, value: before }) => {
    const value = removeAt(before, pointer);
    const { entry, previous, next } = entryAt(text, pointer);
    if (next) return { value, text: splice(text, { start: entry.start, end: next.start }, '') };
    if (previous) return { value, text: splice(text, { start: previous.end, end: entry.end }, '') };
    return { value, ...replaced(text, parentOf(pointer), valueAt(value, parentOf(pointer)) ?? null) };
  };

/** Exchanges an array's item with the one after it. */
export const swap =
  (pointer: string, index: number): Edit =>
  (content) => {
    const { text, value } = content;
    const items = valueAt(value, pointer);
    const { entry, next } = entryAt(text, childPointer(pointer, index));
    if (!next || !Array.isArray(items)) return content;
    const swapped =
      text.slice(next.start, next.end) +
      text.slice(entry.end, next.start) +
      text.slice(entry.start, entry.end);
    return {
      value: setAt(value, pointer, items.toSpliced(index, 2, ...items.slice(index, index + 2).reverse())),
      text: splice(text, { start: entry.start, end: next.end }, swapped),
    };
  };

/** Renames a member in place. The new key must not be in use. */
export const rename =
  (pointer: string, key: string): Edit =>
  (content) => {
    const { text, value } = content;
    const members = valueAt(value, parentOf(pointer));
    const { entry } = entryAt(text, pointer);
    if (!(members instanceof Map)) return content;
    const renamed = new Map(
      [...members].map(([name, member]) => [name === entry.token ? key : name, member]),
    );
    return {
      value: setAt(value, parentOf(pointer), renamed),
      text: splice(text, { start: entry.start, end: entry.keyEnd }, stringify(key)),
    };
  };
