import { parsePointer } from '../../../../../json/pointer.ts';
import { Scanner } from '../../../../../json/scanner.ts';

const [QUOTE, COMMA, COLON] = [34, 44, 58];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

export interface Span {
  start: number;
  end: number;
}

/** A member from its key to the end of its value, or an item, whose token is its index. */
export interface Entry extends Span {
  token: string;
  keyEnd: number;
}

/** Walks a text that is known to parse, building no values. */
class Walker extends Scanner {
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

  /** Stops before each value in the container here. The caller passes that value, or stays in it. */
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

  /** Passes one value, and returns where it ends. */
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

/** Where the value at a pointer stands. It must be there. */
export function spanOf(text: string, pointer: string): Span {
  const walker = new Walker(text).goTo(pointer);
  return { start: walker.offset, end: walker.skipValue() };
}

/** The entries of the object or array at a pointer. */
export function entriesOf(text: string, pointer: string): Entry[] {
  const walker = new Walker(text).goTo(pointer);
  return Array.from(walker.heads(), (head) => ({ ...head, end: walker.skipValue() }));
}
