import type { SchemaGuide } from '../../../json/schema-guide.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { absent, type Category, categoryOf, isPlain } from './categories.ts';
import { BoundedCounter, Counter } from './counters.ts';

/** How often the first editor gave one value where the second gave another. Each is JSON, or absent. */
export interface ConfusionCell {
  first?: string;
  second?: string;
  count: number;
}

interface PairFigures {
  compared: number;
  agreed: number;
  agreement: number | null;
  kappa: number | null;
  note?: Phrase;
  confusion?: ConfusionCell[];
}

/** No category holds a line break. */
const separator = '\n';

/** Two editors' values of one field over any number of documents, as a confusion table. */
export class PairTally {
  compared = 0;
  #agreed = 0;
  #containers = 0;
  readonly #categories = new BoundedCounter();
  readonly #cells = new Counter<string>();

  add([first = absent, second = absent]: readonly Category[], count: number): void {
    this.compared += count;
    if (first === second) this.#agreed += count;
    if (!isPlain(first) || !isPlain(second)) {
      this.#containers += count;
      return;
    }
    // Once a category is ignored, the table is not read again before a recount.
    for (const category of [first, second]) this.#categories.add(category, count);
    const cell = first + separator + second;
    if (this.#cells.has(cell) || (this.#categories.has(first) && this.#categories.has(second)))
      this.#cells.add(cell, count);
  }

  get needsRecount(): boolean {
    return this.#categories.needsRecount;
  }

  get size(): number {
    return this.#categories.size + this.#cells.size;
  }

  figures(guide: SchemaGuide): PairFigures {
    const [compared, agreed] = [this.compared, this.#agreed];
    if (compared === 0) {
      const note = t`Kappa is undefined, because these two editors have no document with this field in common.`;
      return { compared, agreed, agreement: null, kappa: null, note };
    }
    const counts = { compared, agreed, agreement: agreed / compared };
    if (!this.#isCategorical(guide)) {
      const note = t`Kappa is undefined, because these values are not a small set of categories.`;
      return { ...counts, kappa: null, note };
    }
    const confusion = this.#confusion(guide);
    if (this.#categories.size === 1) {
      const note = t`Kappa is undefined, because both editors always gave the same one value.`;
      return { ...counts, kappa: null, note, confusion };
    }
    return { ...counts, kappa: this.#kappa(confusion), confusion };
  }

  #isCategorical({ enum: allowed, types }: SchemaGuide): boolean {
    if (this.#containers > 0 || this.#categories.hasTooMany) return false;
    if (allowed || types.includes('boolean')) return true;
    return !types.includes('number') && this.#categories.size <= Math.max(2, this.compared / 2);
  }

  /** The cells that are not 0, in the order of the schema's `enum`. */
  #confusion(guide: SchemaGuide): ConfusionCell[] {
    const order = [
      ...new Set([...(guide.enum ?? []).map(categoryOf), ...[...this.#categories.keys()].sort()]),
    ];
    const ranks = new Map(order.map((category, rank) => [category, rank]));
    const rankOf = (category = absent) => ranks.get(category) ?? 0;
    return Array.from(this.#cells, ([cell, count]) => {
      const [first, second] = cell
        .split(separator)
        .map((category) => (category === absent ? undefined : category));
      return { first, second, count };
    }).sort((a, b) => rankOf(a.first) - rankOf(b.first) || rankOf(a.second) - rankOf(b.second));
  }

  /** Cohen's kappa: (observed − expected) ÷ (1 − expected), here multiplied through to stay in whole numbers. */
  #kappa(confusion: readonly ConfusionCell[]): number {
    const ofSecond = new Counter<string | undefined>();
    for (const { second, count } of confusion) ofSecond.add(second, count);
    const byChance = confusion.reduce((sum, { first, count }) => sum + count * (ofSecond.get(first) ?? 0), 0);
    return (this.compared * this.#agreed - byChance) / (this.compared ** 2 - byChance);
  }
}
