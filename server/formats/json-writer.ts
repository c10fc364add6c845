import { escapeString } from '../../json/stringify.ts';

const [space, quote, comma, colon, backslash] = [0x20, 0x22, 0x2c, 0x3a, 0x5c];
const [openBracket, closeBracket, openBrace, closeBrace, letterN] = [0x5b, 0x5d, 0x7b, 0x7d, 0x6e];

/** All writers share this, since each runs to its end without a pause. */
const scratch = Buffer.allocUnsafeSlow(256 * 1024);
const capacity = scratch.length;

/** Longer JSON is encoded from where it is. Joining it to the text around it would copy it once more. */
const maxJoinedLength = 1000;

/** Our own names are few, and come first. Users can bring any number more, as in the form `save:<role>`. */
const maxKeptNames = 1000;
const keptNames = new Map<string, { first: string; later: string }>();

/** What comes before a member's value, for an object's first member and for a later one. */
function openingsOf(name: string) {
  let openings = keptNames.get(name);
  if (!openings) {
    const escaped = escapeString(name);
    // `join` makes one piece, where `+` would leave three to be put together for each reply.
    openings = { first: ['"', escaped, '":'].join(''), later: [',"', escaped, '":'].join('') };
    if (keptNames.size < maxKeptNames) keptNames.set(name, openings);
  }
  return openings;
}

/** Writes JSON to UTF-8, from pieces that are JSON already. */
export class JsonWriter {
  readonly #chunks: Uint8Array[] = [];
  /** How many bytes of `scratch` are filled. */
  #length = 0;
  /** What follows those bytes, and is not yet encoded. */
  #text = '';
  /** Whether the innermost object or array is still empty. */
  #isFirst = true;

  private constructor() {}

  /** The bytes that `write` writes. */
  static bytesOf(write: (out: JsonWriter) => void): Buffer {
    const out = new JsonWriter();
    write(out);
    out.#encode('');
    return Buffer.concat([...out.#chunks, scratch.subarray(0, out.#length)]);
  }

  /** Writes text that ends in the bracket of a new object or array. */
  open(json: string): this {
    this.#text += json;
    this.#isFirst = true;
    return this;
  }

  /** Writes a value, or the end of one. */
  write(json: string): this {
    if (json.length > maxJoinedLength) this.#encode(json);
    else this.#text += json;
    this.#isFirst = false;
    return this;
  }

  /** Writes a value that is UTF-8 already. */
  bytes(json: Uint8Array): this {
    this.#encode('');
    this.#flush(this.#length);
    this.#chunks.push(json);
    return this.write('');
  }

  /** Begins an object's next member. */
  name(name: string): this {
    const { first, later } = openingsOf(name);
    this.#text += this.#isFirst ? first : later;
    return this;
  }

  array<Item>(items: readonly Item[], write: (out: JsonWriter, item: Item) => void): this {
    this.open('[');
    for (const item of items) write(this.#isFirst ? this : this.write(','), item);
    return this.write(']');
  }

  /** Writes `JSON.stringify(reindent(json))`, in one pass. */
  indentedString(json: string): this {
    this.write('"').#encode('');
    const source = Buffer.from(json);
    const end = source.length;
    let at = this.#length;
    let depth = 0;
    let isInString = false;
    for (let index = 0; index < end; index++) {
      if (at + 2 * depth + 8 > capacity) at = this.#flush(at);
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
    return this.write('"');
  }

  /** Encodes the text so far, and then `more`. */
  #encode(more: string): void {
    for (const text of [this.#text, more]) {
      // A UTF-16 unit takes at most three bytes.
      const most = 3 * text.length;
      if (this.#length + most > capacity) this.#flush(this.#length);
      if (most > capacity) this.#chunks.push(Buffer.from(text));
      else if (most > 0) this.#length += scratch.write(text, this.#length);
    }
    this.#text = '';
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
