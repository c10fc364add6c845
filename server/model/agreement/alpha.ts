// Krippendorff's alpha is 1 − observed ÷ expected disagreement. A unit is one field of one document or item, and a pair
// of values within a unit of m values has the weight 1 ÷ (m − 1). Counts are kept for each m and weighted only when
// they are read, so they stay whole numbers and a unit can be taken back exactly.
import { decimalOf } from '../../../json/equal.ts';
import type { SchemaGuide } from '../../../json/schema-guide.ts';
import { isContainer, JsonNumber } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { absent, type Category, categoryOf, numberIn } from './categories.ts';
import { BoundedCounter, Counter } from './counters.ts';

export const levels = ['nominal', 'ordinal', 'interval'] as const;
export type Level = (typeof levels)[number];

export interface Alpha {
  alpha: number | null;
  alphaNote?: Phrase;
}

const undefinedAlpha = (alphaNote: Phrase): Alpha => ({ alpha: null, alphaNote });

/** Each disagreement is a sum over pairs of values: `observed` within units and weighted, `expected` over all `n`. */
function alphaOf(n: number, observed: number, expected: number): Alpha {
  if (n === 0)
    return undefinedAlpha(
      t`Alpha is undefined, because no two editors gave this field a value in one document.`,
    );
  if (expected === 0)
    return undefinedAlpha(t`Alpha is undefined, because all editors always gave the same one value.`);
  return { alpha: 1 - ((n - 1) * observed) / expected };
}

export const pairsOf = <Item>(items: readonly Item[]): [Item, Item][] =>
  items.flatMap((first, at) => items.slice(at + 1).map((second): [Item, Item] => [first, second]));

const sum = (numbers: readonly number[]) => numbers.reduce((total, number) => total + number, 0);

/** Weights the disagreement within units of each size. The order is fixed, so that the sum always rounds alike. */
const weighted = (bySize: Iterable<[number, number]>) =>
  sum([...bySize].sort(([a], [b]) => a - b).map(([size, total]) => total / (size - 1)));

/** No category holds a line break. */
const separator = '\n';

/** How often each two categories met within a unit: the coincidence matrix. */
class Coincidences {
  readonly totals = new BoundedCounter();
  /** By the size of the unit, and two different categories. */
  readonly #pairs = new Counter<string>();

  add(values: readonly Category[], count: number): void {
    if (values.length < 2) return;
    for (const value of values) this.totals.add(value, count);
    for (const [a, b] of pairsOf(values.toSorted())) {
      const key = [values.length, a, b].join(separator);
      if (a !== b && (this.#pairs.has(key) || (this.totals.has(a) && this.totals.has(b))))
        this.#pairs.add(key, count);
    }
  }

  get size(): number {
    return this.totals.size + this.#pairs.size;
  }

  /** With `ranks`, two categories are as far apart as the square of their difference in rank. Without, all are 1 apart. */
  alpha(ranks?: ReadonlyMap<Category, number>): Alpha {
    if (this.totals.hasTooMany)
      return undefinedAlpha(t`Alpha is undefined, because there are too many different values.`);
    const rankOf = (category: Category) => ranks?.get(category) ?? 0;
    const bySize = new Counter<number>();
    for (const [key, count] of this.#pairs) {
      const [size, a = absent, b = absent] = key.split(separator);
      bySize.add(Number(size), count * (ranks ? (rankOf(a) - rankOf(b)) ** 2 : 1));
    }
    const n = this.totals.total;
    // Mid-ranks have the mean n ÷ 2, so the sum over all pairs is n times the sum of squares around that.
    const expected = Array.from(this.totals, ([category, count]) =>
      ranks ? n * count * (rankOf(category) - n / 2) ** 2 : (count * (n - count)) / 2,
    );
    return alphaOf(n, weighted(bySize), sum(expected));
  }
}

/** Sums of numbers and of their squares. They are exact, since doubles would not return to where they were. */
class Moments {
  #n = 0;
  /** The sums count in units of 10 to this power. */
  #exponent = 0n;
  #sum = 0n;
  #squares = 0n;
  /** By the size of the unit, the squared differences within units. */
  readonly #differences = new Map<number, bigint>();

  add(numbers: readonly number[], count: number): void {
    if (numbers.length < 2) return;
    const decimals = numbers.map((number) => {
      const { sign, digits, exponent } = decimalOf(new JsonNumber(String(number)));
      return { units: BigInt(sign) * BigInt(digits), exponent: exponent - BigInt(digits.length) };
    });
    for (const { exponent } of decimals) if (exponent < this.#exponent) this.#rescale(exponent);
    let [total, squares] = [0n, 0n];
    for (const { units, exponent } of decimals) {
      const value = units * 10n ** (exponent - this.#exponent);
      total += value;
      squares += value ** 2n;
    }
    const [size, times] = [numbers.length, BigInt(count)];
    this.#n += size * count;
    this.#sum += total * times;
    this.#squares += squares * times;
    const differences = (BigInt(size) * squares - total ** 2n) * times;
    this.#differences.set(size, (this.#differences.get(size) ?? 0n) + differences);
  }

  alpha(): Alpha {
    const expected = BigInt(this.#n) * this.#squares - this.#sum ** 2n;
    if (expected === 0n) return alphaOf(this.#n, 0, 0);
    // The sums may be too large for a double, so they are divided first.
    const precision = 10n ** 30n;
    let observed = 0n;
    for (const [size, total] of this.#differences)
      observed += (total * precision) / (expected * BigInt(size - 1));
    return alphaOf(this.#n, Number(observed), Number(precision));
  }

  #rescale(exponent: bigint): void {
    const factor = 10n ** (this.#exponent - exponent);
    this.#exponent = exponent;
    this.#sum *= factor;
    this.#squares *= factor ** 2n;
    for (const [size, total] of this.#differences) this.#differences.set(size, total * factor ** 2n);
  }
}

/** All editors' values of one field over any number of documents, ready for each level of measurement. */
export class AlphaTally {
  readonly #all = new Coincidences();
  /** The levels that order values have no place for an absent or null one, so there it is missing data. */
  readonly #given = new Coincidences();
  readonly #numbers = new Moments();
  #nonNumbers = 0;

  add(values: readonly Category[], count: number): void {
    const given = values.filter((value) => value !== absent && value !== 'null');
    const numbers = given.flatMap((value) => numberIn(value) ?? []);
    this.#all.add(values, count);
    this.#given.add(given, count);
    this.#numbers.add(numbers, count);
    this.#nonNumbers += (given.length - numbers.length) * count;
  }

  get needsRecount(): boolean {
    return this.#all.totals.needsRecount || this.#given.totals.needsRecount;
  }

  get size(): number {
    return this.#all.size + this.#given.size;
  }

  figures(level: Level, guide: SchemaGuide): Alpha {
    if (level === 'nominal') return this.#all.alpha();
    if (level === 'interval' && this.#nonNumbers === 0) return this.#numbers.alpha();
    // Two values have only one distance between them, so every level gives the same figure.
    if (this.#given.totals.size <= 2) return this.#given.alpha();
    if (level === 'ordinal') return this.#ordinal(guide);
    return undefinedAlpha(
      t`Alpha is undefined at the interval level, because these values are not all numbers.`,
    );
  }

  #ordinal(guide: SchemaGuide): Alpha {
    const { totals } = this.#given;
    const byValue = () =>
      this.#nonNumbers > 0 ? [] : [...totals.keys()].sort((a, b) => Number(a) - Number(b));
    // The ordinal distance of two categories is the difference of their mid-ranks among all the values given.
    const ranks = new Map<Category, number>();
    let below = 0;
    for (const category of new Set(guide.enum?.map(categoryOf) ?? byValue())) {
      const count = totals.get(category) ?? 0;
      ranks.set(category, below + count / 2);
      below += count;
    }
    if (below < totals.total)
      return undefinedAlpha(
        t`Alpha is undefined at the ordinal level, because no “enum” gives all these values an order.`,
      );
    return this.#given.alpha(ranks);
  }
}

/** All editors' versions of one set. Each tag is a field of its own with two values: present or not. */
export class TagTally {
  /** How many sets the editors gave. */
  #sets = 0;
  readonly #uses = new BoundedCounter();
  /** By tag and by the size of the unit, the pairs of editors of whom only one has the tag. */
  readonly #splits = new Map<Category, Counter<number>>();

  add(sets: readonly (readonly Category[])[], count: number): void {
    this.#sets += sets.length * count;
    const editorsWith = new Counter<Category>();
    for (const tag of sets.flat()) editorsWith.add(tag, 1);
    for (const [tag, editors] of editorsWith) {
      this.#uses.add(tag, editors * count);
      const splits = this.#splits.get(tag) ?? new Counter<number>();
      splits.add(sets.length, editors * (sets.length - editors) * count);
      if (this.#uses.has(tag)) this.#splits.set(tag, splits);
      else this.#splits.delete(tag);
    }
  }

  get needsRecount(): boolean {
    return this.#uses.needsRecount;
  }

  get size(): number {
    return 3 * this.#uses.size;
  }

  /** The tags that the schema lists, and then any others that were used. Undefined for what is no small set. */
  figures(guide: SchemaGuide): ({ tag: Category; used: number } & Alpha)[] | undefined {
    if (this.#sets === 0 || this.#uses.hasTooMany) return undefined;
    const listed = (guide.child(0).enum ?? []).filter((tag) => !isContainer(tag)).map(categoryOf);
    return Array.from(new Set([...listed, ...[...this.#uses.keys()].sort()]), (tag) => {
      const used = this.#uses.get(tag) ?? 0;
      const observed = weighted(this.#splits.get(tag) ?? []);
      return { tag, used, ...alphaOf(this.#sets, observed, used * (this.#sets - used)) };
    });
  }
}
