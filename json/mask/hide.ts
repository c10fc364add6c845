import { patternsUnder } from '../pattern.ts';
import { childPointer, parsePointer } from '../pointer.ts';
import { isContainer, type Json } from '../value.ts';

/** Removes the members and items that match the patterns. Returns null if the whole value is hidden. */
export function hide(value: Json, patterns: readonly string[]): Json {
  return visiblePart(value, patterns.map(parsePointer)) ?? null;
}

export const hidesAll = (patterns: string[][]): boolean => patterns.some((tokens) => tokens.length === 0);

/**
 * Like `hide`, for parsed patterns. Returns the same object if nothing is hidden, and undefined if everything
 * is.
 */
export function visiblePart(value: Json, patterns: string[][]): Json | undefined {
  if (hidesAll(patterns)) return undefined;
  if (patterns.length === 0 || !isContainer(value)) return value;
  if (Array.isArray(value)) {
    const items = value.map((item, index) => visiblePart(item, patternsUnder(patterns, index)));
    return items.every((item, index) => item === value[index])
      ? value
      : items.filter((item) => item !== undefined);
  }
  let copy: typeof value | undefined;
  for (const [key, member] of value) {
    const visible = visiblePart(member, patternsUnder(patterns, key));
    if (visible === member) continue;
    copy ??= new Map(value);
    if (visible === undefined) copy.delete(key);
    else copy.set(key, visible);
  }
  return copy ?? value;
}

/** The pointer of the first part of `value` that matches the patterns, or undefined if none does. */
export function firstHidden(value: Json, patterns: string[][], pointer: string): string | undefined {
  if (hidesAll(patterns)) return pointer;
  if (patterns.length === 0 || !isContainer(value)) return undefined;
  for (const [key, child] of value.entries()) {
    const found = firstHidden(child, patternsUnder(patterns, key), childPointer(pointer, key));
    if (found !== undefined) return found;
  }
  return undefined;
}
