import { identical } from './identical.ts';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_ARRAY,
  OPEN_OBJECT,
  parse,
  Parser,
  QUOTE,
} from './parse.ts';
import { isContainer, type Json, JsonNumber, type JsonObject } from './value.ts';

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
  const sharer = new ItemSharer(other);
  return value.map((item, index) => sharer.share(item, index));
}

/** Shares each item of an array, in order, with the items of `other`. */
class ItemSharer {
  #shift = 0;

  constructor(private readonly other: readonly Json[]) {}

  /** The item of `other` that would be at this index if nothing changed since the last shared one. */
  expectedAt(index: number): Json | undefined {
    return this.other[index + this.#shift];
  }

  share(item: Json, index: number): Json {
    for (let step = 0; isContainer(item) && step <= 2 * REACH; step++) {
      const offset = step % 2 === 0 ? step / 2 : -(step + 1) / 2;
      const candidate = this.expectedAt(index + offset);
      if (candidate === undefined || !identical(item, candidate)) continue;
      this.#shift += offset;
      return candidate;
    }
    return shareParts(item, this.expectedAt(index));
  }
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
    const [items, sharer] = [[] as Json[], new ItemSharer(other)];
    if (this.take(CLOSE_ARRAY)) return items;
    do {
      const [expected, start] = [sharer.expectedAt(items.length), this.offset];
      if (isContainer(expected) && this.takeSame(expected)) items.push(expected);
      else {
        this.offset = start;
        items.push(sharer.share(this.value(depth), items.length));
      }
    } while (this.continues(CLOSE_ARRAY));
    return items;
  }

  /**
   * Reads on for as long as the text spells `value`, building nothing, and returns whether all of it was there. A
   * number may only begin a longer one, which the comma or bracket that its container expects next rules out.
   */
  private takeSame(value: Json): boolean {
    if (typeof value === 'string') return this.peek() === QUOTE && this.string() === value;
    let count = 0;
    const takeComma = () => count++ === 0 || this.take(COMMA);
    if (Array.isArray(value))
      return (
        this.take(OPEN_ARRAY) &&
        value.every((item) => takeComma() && this.takeSame(item)) &&
        this.take(CLOSE_ARRAY)
      );
    if (value instanceof Map) {
      if (!this.take(OPEN_OBJECT)) return false;
      for (const [key, member] of value)
        if (!(takeComma() && this.takeSame(key) && this.take(COLON) && this.takeSame(member))) return false;
      return this.take(CLOSE_OBJECT);
    }
    const literal = value instanceof JsonNumber ? value.text : String(value);
    if (!this.text.startsWith(literal, this.offset)) return false;
    this.offset += literal.length;
    return true;
  }

  private members(other: JsonObject, depth: number): JsonObject {
    const members: JsonObject = new Map();
    if (this.take(CLOSE_OBJECT)) return members;
    do {
      const key = this.knownKey();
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
