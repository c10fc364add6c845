import { t } from '../language/phrase.ts';
import { duplicateKey } from './diagnose.ts';
import { depthLimit, tooDeep, type DepthOptions } from './limits.ts';
import { branch, type Outline } from './position.ts';
import { Scanner } from './scanner.ts';
import type { Json, JsonObject } from './value.ts';

const [QUOTE, COMMA, COLON] = [34, 44, 58];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

// Estimates of memory. Text such as `[{},{},…]` grows sixtyfold when parsed, so its length alone is no limit.
const [bytesOfAnObject, bytesOfAValue] = [200, 60];
const mostBytes = 320 * 2 ** 20;

/**
 * Reads JSON exactly. It also takes a byte-order mark, comments and trailing commas.
 * @example parse('{"price": 1.10}') // Map { 'price' => JsonNumber { text: '1.10' } }
 */
export function parse(text: string, options: DepthOptions = {}): Json {
  return new Parser(text, options).document();
}

/** Our own, because every save passes here and the libraries that keep digits are several times slower. */
export class Parser extends Scanner {
  private readonly maxDepth: number;
  private room = mostBytes;

  constructor(text: string, options: DepthOptions) {
    super(text);
    this.maxDepth = depthLimit(options);
  }

  /** Reads the whole text. Given an outline, it also notes there where each value starts. */
  document(outline?: Outline): Json {
    if (Number.isNaN(this.peek())) throw this.error(t`The text is empty. Expected a JSON value.`);
    const value = this.value(0, outline);
    if (Number.isNaN(this.peek())) return value;
    throw this.unexpected(t`There is more text after the end of the JSON value.`);
  }

  private value(depth: number, outline?: Outline): Json {
    const code = this.peek();
    if (outline) outline.offset = this.offset;
    this.room -= code === OPEN_OBJECT ? bytesOfAnObject : bytesOfAValue;
    if (this.room < 0) {
      throw this.error(t`The content has too many values to be held in memory.`, this.offset, 'too-large');
    }
    if (code === QUOTE) return this.string();
    if (code !== OPEN_OBJECT && code !== OPEN_ARRAY) return this.literal();
    if (depth >= this.maxDepth) throw this.error(tooDeep(this.maxDepth), this.offset, 'too-deep');
    this.offset++;
    return code === OPEN_OBJECT ? this.object(depth + 1, outline) : this.array(depth + 1, outline);
  }

  private object(depth: number, outline?: Outline): JsonObject {
    const object: JsonObject = new Map();
    if (this.take(CLOSE_OBJECT)) return object;
    do {
      if (this.peek() !== QUOTE) throw this.unexpected(t`Expected a key in double quotes.`);
      const { offset } = this;
      const { size } = object;
      const key = this.string();
      if (!this.take(COLON)) throw this.unexpected(t`Expected a colon after the key.`);
      object.set(key, this.value(depth, outline && branch(outline, key)));
      if (object.size === size) throw this.error(duplicateKey(key), offset);
    } while (this.continues(CLOSE_OBJECT));
    return object;
  }

  private array(depth: number, outline?: Outline): Json[] {
    const array: Json[] = [];
    if (this.take(CLOSE_ARRAY)) return array;
    do array.push(this.value(depth, outline && branch(outline, array.length)));
    while (this.continues(CLOSE_ARRAY));
    return array;
  }

  /** Passes what follows a member or an item, and says whether another comes. */
  private continues(close: number): boolean {
    if (this.take(COMMA)) {
      if (!this.take(close)) return true;
      this.isCompact = false;
    } else if (!this.take(close)) {
      throw this.unexpected(t`Expected a comma or a closing ${String.fromCharCode(close)} here.`);
    }
    return false;
  }
}
