import { type Phrase, t } from '../../../language/phrase.ts';
import type { Rating } from './ratings.ts';
import type { Scale } from './scales.ts';

const maxCategories = 500;

/** The agreement counts of one field over any number of documents, in bounded memory. */
export class Tally {
  compared = 0;
  agreed = 0;
  /** How often each editor gave each value. Dropped once the values prove not to be categories. */
  #frequencies: Map<string, [number, number]> | undefined = new Map();

  add({ agrees, categories, count }: Rating): void {
    this.compared += count;
    if (agrees) this.agreed += count;
    const frequencies = this.#frequencies;
    if (!frequencies) return;
    for (const editor of [0, 1] as const) {
      const category = categories?.[editor];
      if (category === undefined) continue;
      const counts = frequencies.get(category) ?? [0, 0];
      counts[editor] += count;
      frequencies.set(category, counts);
    }
    if (!categories || frequencies.size > maxCategories) this.#frequencies = undefined;
  }

  /** Cohen's kappa: (observed − expected) ÷ (1 − expected), here multiplied through to stay in whole numbers. */
  kappa(scale: Scale): { kappa: number | null; note?: Phrase } {
    const { compared, agreed } = this;
    const frequencies = [...(this.#frequencies?.values() ?? [])];
    const valuesRecur = frequencies.length <= Math.max(2, compared / 2);
    if (frequencies.length === 0 || scale === 'measure' || (scale === 'unknown' && !valuesRecur))
      return {
        kappa: null,
        note: t`Kappa is undefined, because these values are not a small set of categories.`,
      };
    if (frequencies.length === 1)
      return {
        kappa: null,
        note: t`Kappa is undefined, because both editors always gave the same one value.`,
      };
    const byChance = frequencies.reduce((sum, [first, second]) => sum + first * second, 0);
    return { kappa: (compared * agreed - byChance) / (compared * compared - byChance) };
  }
}
