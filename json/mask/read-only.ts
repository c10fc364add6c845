import { Aligner, type ArrayOptions } from '../arrays/aligner.ts';
import { equal } from '../equal.ts';
import { ANY } from '../pattern.ts';
import { childOf, childPointer, parsePointer } from '../pointer.ts';
import { isContainer, type Json } from '../value.ts';

/**
 * The pointers of the values that match the patterns and were changed, added or removed. It enforces read-only
 * fields. A `*` in a pattern follows each array item to its new index; a number means that fixed index.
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
    oldValue: Json | undefined,
    newValue: Json | undefined,
    [token, ...rest]: string[],
    pointer: string,
  ): void {
    if (equal(oldValue, newValue)) return;
    if (token === undefined) {
      changed.add(pointer);
    } else if (token === ANY && Array.isArray(oldValue) && Array.isArray(newValue)) {
      const alignment = aligner.align(oldValue, newValue, pointer);
      newValue.forEach((item, at) =>
        visit(oldValue[alignment.origins[at] ?? -1], item, rest, childPointer(pointer, at)),
      );
      for (const { index, value } of alignment.unpaired().removed)
        visit(value, undefined, rest, childPointer(pointer, index));
    } else {
      for (const key of token === ANY ? new Set([...keysOf(oldValue), ...keysOf(newValue)]) : [token]) {
        visit(childOf(oldValue, key), childOf(newValue, key), rest, childPointer(pointer, key));
      }
    }
  }

  for (const pattern of patterns) visit(before, after, parsePointer(pattern), '');
  return [...changed];
}

const keysOf = (value: Json | undefined) => (isContainer(value) ? [...value.keys()].map(String) : []);
