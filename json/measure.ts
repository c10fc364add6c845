import { JsonNumber, type Container, type Json } from './value.ts';

export interface Extent {
  /** About the length of the compact text. */
  size: number;
  depth: number;
}

/** Measures a value as it would be written out. `known` makes a part that is shared many times cost once. */
export function measure(value: Json, known: WeakMap<Container, Extent>): Extent {
  if (typeof value === 'string') return { size: value.length + 2, depth: 0 };
  if (value instanceof JsonNumber) return { size: value.text.length, depth: 0 };
  if (value === null || typeof value === 'boolean') return { size: 4, depth: 0 };
  let extent = known.get(value);
  if (extent) return extent;
  extent = { size: 2, depth: 1 };
  for (const [key, child] of value.entries()) {
    const { size, depth } = measure(child, known);
    extent.size += size + (typeof key === 'string' ? key.length + 4 : 1);
    extent.depth = Math.max(extent.depth, depth + 1);
  }
  known.set(value, extent);
  return extent;
}

/** How much text YAML aliases, or the copies of one patch, may add to a value. */
export const MAX_COPIED_SIZE = 16_000_000;
