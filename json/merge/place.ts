import { compareNumbers, equal } from '../equal.ts';
import { childPointer } from '../pointer.ts';
import type { SchemaGuide } from '../schema-guide.ts';
import { stringify } from '../stringify.ts';
import { type Container, isContainer, type Json, JsonNumber } from '../value.ts';

/**
 * What `normalise` last made of each container, and by which guide. Versions share their parts, so one array may be a
 * set at one place of a tuple and a list at another.
 */
type NormalForms = WeakMap<Container, { guide: SchemaGuide; normal: Json }>;

/** Where a value is in the merged document, and what the schema says of it there. */
export class Place {
  private constructor(
    readonly pointer: string,
    readonly isItem: boolean,
    private readonly guide: SchemaGuide | undefined,
    private readonly normalForms: NormalForms,
  ) {}

  static root(guide: SchemaGuide | undefined): Place {
    return new Place('', false, guide, new WeakMap());
  }

  member(key: string): Place {
    return new Place(childPointer(this.pointer, key), false, this.guide?.child(key), this.normalForms);
  }

  /** The place of an item. `token` replaces the index in the pointer of an item that the merged array lacks. */
  item(index: number, token: string | number = index): Place {
    return new Place(childPointer(this.pointer, token), true, this.guide?.child(index), this.normalForms);
  }

  get isPositional(): boolean {
    return this.guide?.isPositional ?? false;
  }

  get hasUniqueItems(): boolean {
    return this.guide?.isSet ?? false;
  }

  /** Whether two values mean the same here: they are equal, but for the order of any sets in them. */
  readonly same = (a: Json | undefined, b: Json | undefined): boolean =>
    equal(a, b) ||
    (this.guide?.isDescribed === true &&
      isContainer(a) &&
      isContainer(b) &&
      equal(this.normalise(a), this.normalise(b)));

  /** The value with every set in it sorted. An array that repeats an item is no set, whatever the schema says. */
  normalise(value: Json, guide = this.guide): Json {
    if (!guide?.isDescribed || !isContainer(value)) return value;
    const known = this.normalForms.get(value);
    if (known?.guide === guide) return known.normal;
    let normal: Json;
    if (value instanceof Map) {
      normal = new Map(Array.from(value, ([key, member]) => [key, this.normalise(member, guide.child(key))]));
    } else if (value.some(isContainer)) {
      normal = value.map((item, index) => this.normalise(item, guide.child(index)));
    } else {
      const sorted = guide.isSet && !guide.isPositional ? value.toSorted(comparePlain) : value;
      normal = sorted.some((item, at) => equal(item, sorted[at - 1])) ? value : sorted;
    }
    this.normalForms.set(value, { guide, normal });
    return normal;
  }
}

function comparePlain(a: Json, b: Json): number {
  if (a instanceof JsonNumber) return b instanceof JsonNumber ? compareNumbers(a, b) : -1;
  if (b instanceof JsonNumber) return 1;
  const [x, y] = [stringify(a), stringify(b)];
  return x < y ? -1 : Number(x > y);
}
