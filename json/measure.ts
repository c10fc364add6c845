import { type Container, type Json, JsonNumber } from './value.ts';

export interface Dimensions {
  /** The approximate length of the value as compact JSON. */
  size: number;
  depth: number;
}

/**
 * Measures a value as if it were serialised. `memo` memoises containers, so that one which is shared many times
 * is traversed once.
 */
export function measure(value: Json, memo: WeakMap<Container, Dimensions>): Dimensions {
  if (typeof value === 'string') return { size: value.length + 2, depth: 0 };
  if (value instanceof JsonNumber) return { size: value.text.length, depth: 0 };
  if (value === null || typeof value === 'boolean') return { size: 4, depth: 0 };
  let dimensions = memo.get(value);
  if (dimensions) return dimensions;
  dimensions = { size: 2, depth: 1 };
  for (const [key, child] of value.entries()) {
    const { size, depth } = measure(child, memo);
    dimensions.size += size + (typeof key === 'string' ? key.length + 4 : 1);
    dimensions.depth = Math.max(dimensions.depth, depth + 1);
  }
  memo.set(value, dimensions);
  return dimensions;
}

/** How many characters YAML aliases, or a patch's `copy` operations, may add. It stops "billion laughs" inputs. */
export const MAX_COPIED_SIZE = 16_000_000;
