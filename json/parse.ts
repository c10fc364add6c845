import { t } from '../language/phrase.ts';
import { duplicateKey } from './diagnose.ts';
import { depthLimit, type DepthOptions, tooDeep } from './limits.ts';
import { addChild, type OffsetTree } from './position.ts';
import { Scanner } from './scanner.ts';
import type { Json, JsonObject } from './value.ts';

export const [QUOTE, COMMA, COLON] = [34, 44, 58];
export const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

// Estimated heap use, which the parser limits. `[{},{},…]` grows sixtyfold when parsed, so a limit on length is
// not enough.
const [OBJECT_BYTES, VALUE_BYTES] = [200, 60];
const MAX_HEAP_BYTES = 320 * 2 ** 20;

/**
 * Parses JSON without loss: numbers keep their digits and keys keep their order. It also accepts a byte-order
 * mark, comments and trailing commas.
 *
 * @example parse('{"price": 1.10}') // Map { 'price' => JsonNumber { text: '1.10' } }
 */
export function parse(text: string, options: DepthOptions = {}): Json {
  return new Parser(text, options).document();
}

/**
 * A recursive-descent JSON parser. It is our own because every save is parsed, and the libraries that keep
 * digits are several times slower.
 */
export class Parser extends Scanner {
  private readonly maxDepth: number;
  private readonly wrapperLevels: number;
  private bytesLeft = MAX_HEAP_BYTES;

  constructor(text: string, options: DepthOptions) {
    super(text);
    this.maxDepth = depthLimit(options);
    this.wrapperLevels = options.wrapperLevels ?? 0;
  }

  /** Parses the whole text. If `offsets` is given, the offset of each value is recorded in it. */
  document(offsets?: OffsetTree): Json {
    if (Number.isNaN(this.peek())) throw this.error(t`The text is empty. Expected a JSON value.`);
    const value = this.value(-this.wrapperLevels, offsets);
    if (Number.isNaN(this.peek())) return value;
    throw this.unexpected(t`There is more text after the end of the JSON value.`);
  }

  protected value(depth: number, offsets?: OffsetTree): Json {
    const code = this.peek();
    if (offsets) offsets.offset = this.offset;
    this.bytesLeft -= code === OPEN_OBJECT ? OBJECT_BYTES : VALUE_BYTES;
    if (this.bytesLeft < 0) {
      throw this.error(t`The content has too many values to be held in memory.`, this.offset, 'too-large');
    }
    if (code === QUOTE) return this.string();
    if (code !== OPEN_OBJECT && code !== OPEN_ARRAY) return this.literal();
    if (depth >= this.maxDepth) throw this.error(tooDeep(this.maxDepth), this.offset, 'too-deep');
    this.offset++;
    return code === OPEN_OBJECT ? this.object(depth + 1, offsets) : this.array(depth + 1, offsets);
  }

  private object(depth: number, offsets?: OffsetTree): JsonObject {
    const object: JsonObject = new Map();
    if (this.take(CLOSE_OBJECT)) return object;
    do {
      if (this.peek() !== QUOTE) throw this.unexpected(t`Expected a key in double quotes.`);
      const { offset } = this;
      const { size } = object;
      const key = this.string();
      if (!this.take(COLON)) throw this.unexpected(t`Expected a colon after the key.`);
      object.set(key, this.value(depth, offsets && addChild(offsets, key)));
      if (object.size === size) throw this.error(duplicateKey(key), offset);
    } while (this.continues(CLOSE_OBJECT));
    return object;
  }

  private array(depth: number, offsets?: OffsetTree): Json[] {
    const array: Json[] = [];
    if (this.take(CLOSE_ARRAY)) return array;
    do array.push(this.value(depth, offsets && addChild(offsets, array.length)));
    while (this.continues(CLOSE_ARRAY));
    // An array that grew by `push` has room for 17 items. A copy has none to spare.
    return array.length < 16 ? array.slice() : array;
  }

  /** Consumes a member's key and its colon, in a text that is known to be JSON. */
  protected knownKey(): string {
    this.peek();
    const key = this.string();
    this.take(COLON);
    return key;
  }

  /** Consumes the comma or closing bracket after a member or an item, and returns whether another follows. */
  protected continues(close: number): boolean {
    if (this.take(COMMA)) {
      if (!this.take(close)) return true;
      this.isCompact = false;
    } else if (!this.take(close)) {
      throw this.unexpected(t`Expected a comma or a closing ${String.fromCharCode(close)} here.`);
    }
    return false;
  }
}
