import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT, Parser } from './parse.ts';
import { childPointer, parsePointer } from './pointer.ts';
import { addChild, type OffsetTree } from './position.ts';
import { locator, type Source } from './source.ts';

/** Records the offsets of the wanted values, and keeps nothing of the others. */
class Tracer extends Parser {
  constructor(
    text: string,
    private readonly wanted: ReadonlySet<string>,
  ) {
    super(text, {});
  }

  trace(offsets?: OffsetTree, pointer = ''): void {
    const code = this.peek();
    if (offsets) offsets.offset = this.offset;
    if (!this.take(OPEN_ARRAY) && !this.take(OPEN_OBJECT)) {
      this.value(0);
      return;
    }
    const close = code === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_OBJECT;
    if (this.take(close)) return;
    let index = 0;
    do {
      const key = code === OPEN_ARRAY ? index++ : this.knownKey();
      const child = offsets && childPointer(pointer, key);
      if (offsets && child && this.wanted.has(child)) this.trace(addChild(offsets, key), child);
      else this.trace();
    } while (this.continues(close));
  }
}

/**
 * Like `jsonLocator`, for these pointers alone. The offsets of all the values in a large text would take hundreds of
 * megabytes. The text must be known to be JSON.
 */
export function sparseLocator(text: string, pointers: readonly string[]): Source['locate'] {
  const wanted = new Set<string>();
  for (const pointer of pointers) {
    let ancestor = '';
    for (const token of parsePointer(pointer)) wanted.add((ancestor = childPointer(ancestor, token)));
  }
  return locator(text, (root) => new Tracer(text, wanted).trace(root));
}
