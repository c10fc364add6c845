import { valueAt } from '../../json/pointer.ts';
import { stringify } from '../../json/stringify.ts';
import type { Json } from '../../json/value.ts';
import type { Resource } from '../core/index.ts';
import { stateOf } from '../state.ts';

/** How many characters of content one reply holds. */
export const pageSize = 12_000;

const maxMembers = 40;

function placeholder(value: Json): string {
  if (value instanceof Map) return `<omitted: object of ${value.size} members>`;
  if (Array.isArray(value)) return `<omitted: array of ${value.length} items>`;
  return `<omitted: ${stringify(value).length} characters>`;
}

/**
 * Shortens a value to about `maxLength` characters. An object keeps its small members, and large values become
 * placeholders.
 */
export function abridge(value: Json, maxLength: number): Json {
  if (stringify(value).length <= maxLength) return value;
  if (!(value instanceof Map) || value.size > maxMembers || maxLength < 200) return placeholder(value);
  const share = maxLength / value.size;
  const shortened = new Map([...value].map(([key, member]) => [key, abridge(member, share)]));
  return stringify(shortened).length <= 2 * maxLength ? shortened : placeholder(value);
}

/**
 * One page of the value at a pointer, starting at `offset`. A string is returned unquoted, and any other value
 * as JSON.
 */
export function excerpt(resource: Resource<unknown>, pointer: string, offset: number): string {
  const state = stateOf(resource);
  const value = valueAt(state === undefined ? resource.text : state, pointer);
  if (value === undefined)
    throw new Error(`There is nothing at "${pointer}". Read a shorter pointer to see what there is.`);
  const text = typeof value === 'string' ? value : stringify(value);
  if (offset > 0 && offset >= text.length)
    throw new Error(`The offset is past the end, which is at ${text.length}.`);
  const page = text.slice(offset, offset + pageSize).replace(/[\ud800-\udbff]$/, '');
  const end = offset + page.length;
  return end < text.length
    ? `${page}\n[${end} of ${text.length} characters. Read on with offset ${end}.]`
    : page;
}
