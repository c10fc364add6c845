import { Aligner, type ArrayOptions } from '../arrays/aligner.ts';
import { equal } from '../equal.ts';
import { ANY } from '../pattern.ts';
import { childOf, childPointer, parsePointer } from '../pointer.ts';
import { isContainer, type Json } from '../value.ts';

/**
 * The pointers of the values named by the patterns that were changed, added or removed.
 * A `*` follows each array item to where it moved; an index means that position.
 */
export function changedAt(
  before: Json,
  after: Json,
  patterns: readonly string[],
  options: ArrayOptions = {},
): string[] {
  const aligner = new Aligner(options);
  const changed = new Set<string>();

  function visit(
    old: Json | undefined,
    fresh: Json | undefined,
    [token, ...rest]: string[],
    pointer: string,
  ): void {
    if (equal(old, fresh)) return;
    if (token === undefined) {
      changed.add(pointer);
    } else if (token === ANY && Array.isArray(old) && Array.isArray(fresh)) {
      const alignment = aligner.align(old, fresh, pointer);
      fresh.forEach((item, at) =>
        visit(old[alignment.origins[at] ?? -1], item, rest, childPointer(pointer, at)),
      );
      for (const { index, value } of alignment.unpaired().gone)
        visit(value, undefined, rest, childPointer(pointer, index));
    } else {
      for (const key of token === ANY ? new Set([...keysOf(old), ...keysOf(fresh)]) : [token]) {
        visit(childOf(old, key), childOf(fresh, key), rest, childPointer(pointer, key));
      }
    }
  }

  for (const pattern of patterns) visit(before, after, parsePointer(pattern), '');
  return [...changed];
}

const keysOf = (value: Json | undefined) => (isContainer(value) ? [...value.keys()].map(String) : []);
