import { type Data, isDataList, RawJson, type State } from '../framework/representation.ts';
import type { Uri } from '../framework/uri.ts';

const [space, quote, comma, colon, backslash, del] = [0x20, 0x22, 0x2c, 0x3a, 0x5c, 0x7f];
const [openBracket, closeBracket, openBrace, closeBrace, letterN] = [0x5b, 0x5d, 0x7b, 0x7d, 0x6e];

/** All writers share this, since each runs to its end without a pause. */
const scratch = Buffer.allocUnsafeSlow(256 * 1024);

/** The engine escapes and encodes a longer string faster than a loop does. */
const maxLoopedLength = 256;

/** Writes JSON straight to UTF-8. Strings that are joined first would be copied again to flatten and to encode them. */
export class JsonWriter {
  readonly #chunks: Buffer[] = [];
  #length = 0;

  private constructor() {}

  /** The bytes that `write` writes. */
  static bytesOf(write: (out: JsonWriter) => void): Buffer {
    const out = new JsonWriter();
    write(out);
    return Buffer.concat([...out.#chunks, scratch.subarray(0, out.#length)]);
  }

  /** Writes a short piece of ASCII as it is. */
  syntax(text: string): this {
    let at = this.#reserve(text.length);
    for (let index = 0; index < text.length; index++) scratch[at++] = text.charCodeAt(index);
    this.#length = at;
    return this;
  }

  /** Writes text that is JSON already. */
  raw(json: string): this {
    // A UTF-16 unit takes at most three bytes.
    const most = 3 * json.length;
    const at = this.#reserve(most);
    if (most > scratch.length) this.#chunks.push(Buffer.from(json));
    else this.#length = at + scratch.write(json, at);
    return this;
  }

  string(text: string): this {
    if (text.length > maxLoopedLength) return this.raw(JSON.stringify(text));
    let at = this.#reserve(text.length + 2);
    scratch[at++] = quote;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      const isPlain = code >= space && code < del && code !== quote && code !== backslash;
      if (!isPlain) return this.raw(JSON.stringify(text));
      scratch[at++] = code;
    }
    scratch[at++] = quote;
    this.#length = at;
    return this;
  }

  uri(uri: Uri): this {
    if (uri.length + 2 > scratch.length) return this.string(uri);
    const at = this.#reserve(uri.length + 2);
    const end = at + 1 + scratch.write(uri, at + 1, 'latin1');
    scratch[at] = scratch[end] = quote;
    this.#length = end + 1;
    return this;
  }

  /** Writes a member's name, after a comma unless it is the object's first. */
  name(name: string): this {
    return this.#separate(openBrace).string(name).syntax(':');
  }

  array<Item>(items: readonly Item[], write: (out: JsonWriter, item: Item) => void): this {
    this.syntax('[');
    for (const item of items) write(this.#separate(openBracket), item);
    return this.syntax(']');
  }

  /** Writes an object's members without the braces. */
  members(state: State): this {
    for (const name in state) {
      const value = state[name];
      if (value !== undefined) this.name(name).data(value);
    }
    return this;
  }

  data(data: Data): this {
    if (typeof data === 'string') return this.string(data);
    if (typeof data === 'number') return this.syntax(Number.isFinite(data) ? String(data) : 'null');
    if (typeof data === 'boolean' || data === null) return this.syntax(String(data));
    if (data instanceof RawJson) return this.raw(data.text);
    if (isDataList(data)) return this.array(data, (out, item) => out.data(item));
    return this.syntax('{').members(data).syntax('}');
  }

  /** Writes what `string(reindent(json))` would, in one pass. */
  indentedString(json: string): this {
    const source = Buffer.from(json);
    let [at, depth, isInString] = [this.syntax('"').#length, 0, false];
    for (let index = 0; index < source.length; index++) {
      if (at + 2 * depth + 8 > scratch.length) at = this.#flush(at);
      const byte = source[index] ?? 0;
      if (byte === quote) {
        isInString = !isInString;
        at = escaped(at, byte);
      } else if (byte === backslash) at = escaped(escaped(at, byte), source[++index] ?? 0);
      else if (isInString) scratch[at++] = byte;
      else if (isClosing(byte)) {
        depth--;
        if (!isOpening(source[index - 1])) at = lineBreak(at, depth);
        scratch[at++] = byte;
      } else {
        scratch[at++] = byte;
        if (isOpening(byte)) depth++;
        if (byte === colon) scratch[at++] = space;
        else if (byte === comma || (isOpening(byte) && !isClosing(source[index + 1])))
          at = lineBreak(at, depth);
      }
    }
    this.#length = at;
    return this.syntax('"');
  }

  /** Writes a comma, unless the last byte opened the object or array. */
  #separate(opening: number): this {
    const last = this.#length > 0 ? scratch[this.#length - 1] : this.#chunks.at(-1)?.at(-1);
    return last === opening ? this : this.syntax(',');
  }

  /** Makes room for so many bytes, as far as the scratch buffer has it, and returns where they go. */
  #reserve(bytes: number): number {
    return this.#length + bytes > scratch.length ? this.#flush(this.#length) : this.#length;
  }

  #flush(length: number): number {
    if (length > 0) this.#chunks.push(Buffer.from(scratch.subarray(0, length)));
    return (this.#length = 0);
  }
}

const isOpening = (byte?: number) => byte === openBrace || byte === openBracket;
const isClosing = (byte?: number) => byte === closeBrace || byte === closeBracket;

function escaped(at: number, byte: number): number {
  if (byte === quote || byte === backslash) scratch[at++] = backslash;
  scratch[at] = byte;
  return at + 1;
}

function lineBreak(at: number, depth: number): number {
  scratch[at++] = backslash;
  scratch[at++] = letterN;
  for (const end = at + 2 * depth; at < end;) scratch[at++] = space;
  return at;
}
