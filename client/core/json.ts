import { JsonNumber } from '../../json/value.ts';

/**
 * JSON text that is sent verbatim. `parseJson` also returns one for each number whose digits a double would
 * change.
 *
 * @example
 * await form.submit({ content: new RawJson('{"2": 1.10, "1": 0}') });
 */
export class RawJson {
  constructor(readonly text: string) {
    // Validate the text. Anything but one whole JSON value could inject members into the body that it is spliced
    // into.
    JSON.parse(text);
  }

  toString(): string {
    return this.text;
  }

  /** The nearest plain value, for `JSON.stringify`. Use `stringifyJson` to keep the digits. */
  toJSON(): unknown {
    return JSON.parse(this.text);
  }
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Visits the strings, numbers and punctuation of valid JSON. */
function scan(text: string, visit: (first: string, start: number, end: number) => void): void {
  const token = /["[\]{}:,]|-?\d[\d.eE+-]*/g;
  const quoteOrEscape = /"|\\./g;
  for (let match; (match = token.exec(text));) {
    if (match[0] === '"') {
      // Find the closing quote in a loop. One regular expression for the whole string overflows the stack on
      // millions of escapes.
      quoteOrEscape.lastIndex = token.lastIndex;
      while (quoteOrEscape.exec(text)?.[0].length === 2);
      token.lastIndex = quoteOrEscape.lastIndex;
    }
    visit(text.charAt(match.index), match.index, token.lastIndex);
  }
}

/** Like `JSON.parse`, but a number that would not be written back the same becomes a `RawJson`. */
export function parseJson(text: string): unknown {
  const plain: unknown = JSON.parse(text);
  // In Node 20 a reviver cannot see a number's source text, so such numbers are first rewritten as strings with
  // a random prefix.
  const mark = `${Math.random()}:${Math.random()}:`;
  let marked = '';
  let copied = 0;
  scan(text, (first, start, end) => {
    if (!'-0123456789'.includes(first)) return;
    const digits = text.slice(start, end);
    if (String(Number(digits)) === digits) return;
    marked += `${text.slice(copied, start)}"${mark}${digits}"`;
    copied = end;
  });
  if (!marked) return plain;
  return JSON.parse(marked + text.slice(copied), (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(mark) ? new RawJson(value.slice(mark.length)) : value,
  );
}

/**
 * Like `JSON.stringify`, but lossless for `RawJson`, `bigint` and `Map`. It throws on values that JSON cannot
 * hold.
 */
export function stringifyJson(value: unknown): string {
  if (value instanceof RawJson || value instanceof JsonNumber) return value.text;
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'function' || (typeof value === 'number' && !Number.isFinite(value))) {
    throw new TypeError(`JSON cannot hold ${String(value)}.`);
  }
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value)) return `[${Array.from(value, stringifyJson).join()}]`;
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === 'function') return stringifyJson(toJSON.call(value));
  // A file, a set or a promise would silently become `{}`.
  if (Symbol.toStringTag in value && !(value instanceof Map)) {
    throw new TypeError(`JSON cannot hold a ${String(value[Symbol.toStringTag])}.`);
  }
  const members: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return `{${members
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${JSON.stringify(String(key))}:${stringifyJson(member)}`)
    .join()}}`;
}

/** Valid JSON text that gives the exact text of any member or item. Each level is split lazily. */
export class JsonText {
  #members?: Map<string, JsonText>;

  constructor(readonly text: string) {}

  at([key, ...rest]: string[]): JsonText | undefined {
    return key === undefined ? this : (this.#members ??= this.#split()).get(key)?.at(rest);
  }

  #split(): Map<string, JsonText> {
    const members = new Map<string, JsonText>();
    let depth = 0;
    let from = 0;
    let key: string | undefined;
    scan(this.text, (first, start, end) => {
      if (depth === 1 && ':,]}'.includes(first)) {
        const part = this.text.slice(from, start).trim();
        if (first === ':') key = JSON.parse(part) as string;
        else if (part) members.set(key ?? String(members.size), new JsonText(part));
        from = end;
      }
      if ('[{'.includes(first) && depth++ === 0) from = end;
      if (']}'.includes(first)) depth--;
    });
    return members;
  }
}
