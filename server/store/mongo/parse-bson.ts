import { BSON, type Document } from 'mongodb';

// The element types that rows and cursors consist of: https://bsonspec.org/spec.html
const [end, double, string, object, array, boolean, nothing, int32, int64] = [0, 1, 2, 3, 4, 8, 10, 16, 18];

/**
 * A node in a tree of the sequences of field names that documents have had. Rows repeat a few such sequences, so a name is
 * recognised by its bytes, and decoded only once. The tree stays small, because no name is a user's data.
 */
class Field {
  readonly #followers: Field[] = [];

  constructor(
    /** The names up to this field, which comes last. */
    private readonly names: readonly string[] = [],
    /** The name as it is stored, with its closing zero. */
    readonly bytes = new Uint8Array(),
    readonly name = names.at(-1) ?? '',
    /** V8 keeps a row of 20 fields compact only while another object, made in one step, has the same names. */
    readonly example = Object.fromEntries(names.map((name) => [name, null])),
  ) {}

  /** The next field, whose name begins at `start`. */
  next(bson: Buffer, start: number): Field {
    for (const follower of this.#followers) if (follower.#isAt(bson, start)) return follower;
    const close = bson.indexOf(0, start);
    const names = [...this.names, nameOf(bson.toString('utf8', start, close))];
    const follower = new Field(names, Uint8Array.from(bson.subarray(start, close + 1)));
    this.#followers.push(follower);
    return follower;
  }

  #isAt(bson: Buffer, start: number): boolean {
    const { bytes } = this;
    for (let at = 0; at < bytes.length; at++) if (bytes[at] !== bson[start + at]) return false;
    return true;
  }
}

const noField = new Field();

const nameOf = (stored: string) => (stored === '_id' ? 'id' : stored);

/**
 * Parses a document as MongoDB sent it, and calls its `_id` `id`. It takes a fifth of the time of the driver's parser and a
 * copy, which on a page of a list would be most of what the store costs.
 */
export const parseBson = (bson: Buffer): Document => parse(bson, 0, false);

function parse(bson: Buffer, start: number, isArray: boolean): Document {
  const parsed: Document = isArray ? [] : {};
  let field = noField;
  for (let at = start + 4; bson[at] !== end;) {
    const type = bson[at++];
    // An array's names are its positions.
    if (isArray) while (bson[at++] !== 0);
    else at += (field = field.next(bson, at)).bytes.length;

    let value: unknown = null;
    if (type === string) {
      const size = bson.readInt32LE(at);
      value = bson.toString('utf8', at + 4, at + 3 + size);
      at += 4 + size;
    } else if (type === int32) {
      value = bson.readInt32LE(at);
      at += 4;
    } else if (type === double) {
      value = bson.readDoubleLE(at);
      at += 8;
    } else if (type === boolean) {
      value = bson[at++] === 1;
    } else if (type === object || type === array) {
      value = parse(bson, at, type === array);
      at += bson.readInt32LE(at);
    } else if (type === int64) {
      const exact = bson.readBigInt64LE(at);
      value = Number.isSafeInteger(Number(exact)) ? Number(exact) : exact;
      at += 8;
    } else if (type !== nothing) {
      // Only another program writes other types, such as a date.
      const whole = withIds(
        BSON.deserialize(bson.subarray(start, start + bson.readInt32LE(start))),
      ) as Document;
      return isArray ? Object.values(whole) : whole;
    }

    if (Array.isArray(parsed)) parsed.push(value);
    else parsed[field.name] = value;
  }
  return parsed;
}

/** Renames each `_id` in what the driver has parsed. */
function withIds(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withIds);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [nameOf(name), withIds(member)]));
}
