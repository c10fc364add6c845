import { parsePointer } from '../../../../../json/pointer.ts';
import { Scanner } from '../../../../../json/scanner.ts';

const [QUOTE, COMMA, COLON] = [34, 44, 58];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

export interface Span {
  start: number;
  end: number;
}

/** The span of an object's member, key included, or of an array's item. `token` is the key or index. */
export interface Entry extends Span {
  token: string;
  keyEnd: number;
}

/** Finds offsets in valid JSON text, without building values. */
class SpanScanner extends Scanner {
  goTo(pointer: string): this {
    for (const token of parsePointer(pointer)) {
      for (const head of this.heads()) {
        if (head.token === token) break;
        this.skipValue();
      }
    }
    this.peek();
    return this;
  }

  /**
   * Yields each entry of the current container, with the scanner just before its value. The caller must skip
   * the value before continuing.
   */
  *heads(): Generator<Omit<Entry, 'end'>> {
    const isObject = this.peek() === OPEN_OBJECT;
    this.offset++;
    for (let index = 0; this.peek() !== (isObject ? CLOSE_OBJECT : CLOSE_ARRAY); index++) {
      const start = this.offset;
      const token = isObject ? this.string() : String(index);
      const keyEnd = this.offset;
      this.take(COLON);
      yield { token, start, keyEnd };
      this.take(COMMA);
    }
  }

  /** Skips one value, and returns its end offset. */
  skipValue(): number {
    let depth = 0;
    do {
      const code = this.peek();
      if (code === OPEN_ARRAY || code === OPEN_OBJECT) depth++;
      else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) depth--;
      else if (code !== COMMA && code !== COLON) {
        if (code === QUOTE) this.string();
        else this.literal();
        continue;
      }
      this.offset++;
    } while (depth > 0);
    return this.offset;
  }
}

/** The span of the value at a pointer, which must exist. */
export function spanOf(text: string, pointer: string): Span {
  const scanner = new SpanScanner(text).goTo(pointer);
  return { start: scanner.offset, end: scanner.skipValue() };
}

/** The entries of the object or array at a pointer. */
export function entriesOf(text: string, pointer: string): Entry[] {
  const scanner = new SpanScanner(text).goTo(pointer);
  return Array.from(scanner.heads(), (head) => ({ ...head, end: scanner.skipValue() }));
}
