import { identical } from './identical.ts';
import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, OPEN_ARRAY, OPEN_OBJECT, parse, Parser } from './parse.ts';
import { isContainer, type Json, type JsonObject } from './value.ts';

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
  return value.map(itemSharer(other));
}

/** Makes a function that shares each item of an array, in order, with the items of `other`. */
function itemSharer(other: readonly Json[]): (item: Json, index: number) => Json {
  let shift = 0;
  return (item, index) => {
    for (let step = 0; isContainer(item) && step <= 2 * REACH; step++) {
      const offset = step % 2 === 0 ? step / 2 : -(step + 1) / 2;
      const candidate = other[index + shift + offset];
      if (candidate === undefined || !identical(item, candidate)) continue;
      shift += offset;
      return candidate;
    }
    return shareParts(item, other[index + shift]);
  };
}

/** Shares each item and member as soon as it is read, so that what two versions share is never a second tree. */
class SharingParser extends Parser {
  shared(other: Json | undefined, depth = 0): Json {
    let value: Json;
    if (Array.isArray(other) && this.take(OPEN_ARRAY)) value = this.items(other, depth + 1);
    else if (other instanceof Map && this.take(OPEN_OBJECT)) value = this.members(other, depth + 1);
    else value = this.value(depth);
    return other !== undefined && identical(value, other) ? other : value;
  }

  private items(other: readonly Json[], depth: number): Json[] {
    const [items, share] = [[] as Json[], itemSharer(other)];
    if (this.take(CLOSE_ARRAY)) return items;
    do items.push(share(this.value(depth), items.length));
    while (this.continues(CLOSE_ARRAY));
    return items;
  }

  private members(other: JsonObject, depth: number): JsonObject {
    const members: JsonObject = new Map();
    if (this.take(CLOSE_OBJECT)) return members;
    do {
      this.peek();
      const key = this.string();
      this.take(COLON);
      members.set(key, this.shared(other.get(key), depth));
    } while (this.continues(CLOSE_OBJECT));
    return members;
  }
}

/**
 * Makes a parser for the versions of one document. Each version shares its parts with the first.
 * The texts must be known to be JSON, as stored content is: not every fault in a later one is found.
 */
export function versionParser(): (text: string) => Json {
  let first: Json | undefined;
  return (text) => (first === undefined ? (first = parse(text)) : new SharingParser(text, {}).shared(first));
}
