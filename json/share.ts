import { identical } from './identical.ts';
import { parse } from './parse.ts';
import { isContainer, type Json } from './value.ts';

/** How far an item is looked for on either side of where it is expected, after insertions or deletions. */
const REACH = 16;

/**
 * A value identical to `value`, made of the parts of `other` wherever those are identical too. Two versions of a
 * large document then take little more memory than one, and compare faster.
 */
export function shareParts(value: Json, other: Json | undefined): Json {
  if (other !== undefined && identical(value, other)) return other;
  if (value instanceof Map && other instanceof Map)
    return new Map(Array.from(value, ([key, member]) => [key, shareParts(member, other.get(key))]));
  if (!Array.isArray(value) || !Array.isArray(other)) return value;

  let shift = 0;
  return value.map((item, index) => {
    for (let step = 0; isContainer(item) && step <= 2 * REACH; step++) {
      const offset = step % 2 === 0 ? step / 2 : -(step + 1) / 2;
      const candidate = other[index + shift + offset];
      if (candidate === undefined || !identical(item, candidate)) continue;
      shift += offset;
      return candidate;
    }
    return shareParts(item, other[index + shift]);
  });
}

/** Makes a parser for the versions of one document. Each version shares its parts with the first. */
export function versionParser(): (text: string) => Json {
  let first: Json | undefined;
  return (text) => (first === undefined ? (first = parse(text)) : shareParts(parse(text), first));
}
