// The CPU-bound part of asking by content. It takes and returns plain data, so that it can run on a worker thread.
import { covers, hide } from '../../../json/mask.ts';
import { parse } from '../../../json/parse.ts';
import { valueAt } from '../../../json/pointer.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { anyDepth } from '../../validation/registry.ts';
import { type ContentQuery, holds } from './conditions.ts';
import { keyOf } from './keys.ts';

/** Looks values up in the content as the user is shown it, so that a parent gives none of its hidden parts away. */
function readerOf(text: string, hidden: readonly string[]): (pointer: string) => Json | undefined {
  const visible = hide(parse(text, anyDepth), hidden);
  return (pointer) => (covers(hidden, pointer) ? undefined : valueAt(visible, pointer));
}

/** The key to sort the content by, or undefined if it fails a condition. One on a hidden value always fails. */
export function examine(
  text: string,
  hidden: readonly string[],
  { where = [], sortBy }: ContentQuery,
): string | undefined {
  const read = readerOf(text, hidden);
  const matches = where.every((one) => !covers(hidden, one.pointer) && holds(one, read(one.pointer)));
  return matches ? keyOf(sortBy === undefined ? undefined : read(sortBy)) : undefined;
}

/** The JSON text of an object with the values that there are, by pointer. */
export function pick(text: string, hidden: readonly string[], pointers: readonly string[]): string {
  const read = readerOf(text, hidden);
  const picked = new Map<string, Json>();
  for (const pointer of pointers) {
    const value = read(pointer);
    if (value !== undefined) picked.set(pointer, value);
  }
  return stringify(picked);
}

const maxParts = 100;

export interface ColumnKeys {
  pointer: string;
  key: string;
  /** The keys of what `has` finds: an array's items or an object's names. Undefined if there are too many to index. */
  parts?: string[];
}

export function columnKeys(text: string, pointers: readonly string[]): ColumnKeys[] {
  const read = readerOf(text, []);
  return pointers.map((pointer) => {
    const value = read(pointer);
    const parts = Array.isArray(value) ? value : value instanceof Map ? [...value.keys()] : [];
    const keys = parts.length > maxParts ? undefined : [...new Set(parts.map(keyOf))];
    return { pointer, key: keyOf(value), parts: keys };
  });
}
