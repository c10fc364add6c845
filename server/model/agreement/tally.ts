import { ANY } from '../../../json/pattern.ts';
import type { SchemaGuide } from '../../../json/schema-guide.ts';
import { AlphaTally, type Level, pairsOf, TagTally } from './alpha.ts';
import { absent, type Category } from './categories.ts';
import { Counter } from './counters.ts';
import { PairTally } from './kappa.ts';
import { isLeftOut, type Rating, type Ratings } from './ratings.ts';

const maxFields = 500;

/** What one document adds to a schema's agreement. */
export interface Contribution {
  /** The two roles' finals, if both count. */
  pair?: Ratings;
  /** All the editors' finals that count, if there are at least two, with the id of each one's author. */
  editors?: Ratings & { authors: readonly string[] };
  /** How many finals do not count, because blind work had ended before they were saved. */
  excluded: number;
}

/** F1 over every two editors: the share of what one of them has that the other has too. */
class Overlap {
  #shared = 0;
  #total = 0;

  add(versions: readonly Category[], count: number): void {
    const present = versions.filter((version) => version !== absent);
    this.#total += present.length * (versions.length - 1) * count;
    this.#shared += 2 * pairsOf(present).filter(([a, b]) => a === b).length * count;
  }

  get f1(): number | undefined {
    return this.#total > 0 ? this.#shared / this.#total : undefined;
  }
}

class FieldTally {
  /** How many ratings of any kind are counted here. */
  entries = 0;
  /** How many units at least one editor gave a value. */
  units = 0;
  readonly pair = new PairTally();
  readonly alpha = new AlphaTally();
  readonly tags = new TagTally();
  readonly values = new Overlap();
  readonly items = new Overlap();
}

/**
 * The counts behind a schema's agreement. They take bounded memory for each field, and a document that was added
 * can be subtracted.
 */
export class Tally {
  #documents = 0;
  #rated = 0;
  #excluded = 0;
  #truncated = false;
  #lostField = false;
  readonly #fields = new Map<string, FieldTally>();
  readonly #people = {
    documents: new Counter<string>(),
    compared: new Counter<string>(),
    agreed: new Counter<string>(),
  };

  add(contribution: Contribution): void {
    this.#count(contribution, 1);
  }

  subtract(contribution: Contribution): void {
    this.#count(contribution, -1);
  }

  /** Whether subtractions made room for something that had been left out, so that all must be counted again. */
  get needsRecount(): boolean {
    const isLacking = ({ pair, alpha, tags }: FieldTally) =>
      [pair, alpha, tags].some((one) => one.needsRecount);
    return (this.#truncated && this.#lostField) || [...this.#fields.values()].some(isLacking);
  }

  /** Roughly how many counts are kept. */
  get size(): number {
    let size = 3 * this.#people.documents.size;
    for (const { pair, alpha, tags } of this.#fields.values())
      size += 20 + pair.size + alpha.size + tags.size;
    return size;
  }

  figures(schema: SchemaGuide, level: Level) {
    const tallies = [...this.#fields];
    const lists = tallies.flatMap(([pointer, { items }]) =>
      items.f1 === undefined ? [] : { pointer, f1: items.f1 },
    );
    const isInList = (field: string) => lists.some(({ pointer }) => field.startsWith(`${pointer}/${ANY}`));
    const fields = tallies
      .filter(([, { pair, units }]) => pair.compared + units > 0)
      .map(([pointer, { pair, alpha, tags, values }]) => {
        const guide = schema.at(pointer);
        const f1 = isInList(pointer) ? values.f1 : undefined;
        return {
          pointer,
          ...pair.figures(guide),
          ...alpha.figures(level, guide),
          f1,
          tags: tags.figures(guide),
        };
      });
    const people = Array.from(this.#people.documents, ([id, documents]) => {
      const [compared = 0, agreed = 0] = [this.#people.compared.get(id), this.#people.agreed.get(id)];
      return { id, documents, compared, agreed, agreement: compared > 0 ? agreed / compared : null };
    });
    const [documents, rated, excluded, truncated] = [
      this.#documents,
      this.#rated,
      this.#excluded,
      this.#truncated,
    ];
    return { documents, rated, excluded, truncated, fields, lists, people };
  }

  #count({ pair, editors, excluded }: Contribution, sign: 1 | -1): void {
    this.#excluded += sign * excluded;
    if (pair) this.#documents += sign;
    for (const { field, values, count } of pair?.fields.filter((rating) => !isLeftOut(rating)) ?? [])
      this.#update(field, sign, (tally) => tally.pair.add(values, sign * count));
    if (!editors) return;

    this.#rated += sign;
    for (const author of new Set(editors.authors)) this.#people.documents.add(author, sign);
    for (const rating of editors.fields) {
      const count = sign * rating.count;
      this.#countPeople(editors.authors, rating, count);
      this.#update(rating.field, sign, (tally) => {
        if (rating.tags) tally.tags.add(rating.tags, count);
        if (isLeftOut(rating)) return;
        tally.units += count;
        tally.alpha.add(rating.values, count);
        tally.values.add(rating.values, count);
      });
    }
    for (const { field, items } of editors.lists)
      this.#update(field, sign, (tally) => items.forEach((versions) => tally.items.add(versions, sign)));
  }

  /** Compares each author's value with each other person's. */
  #countPeople(authors: readonly string[], { values }: Rating, count: number): void {
    for (const [a, b] of pairsOf(authors.map((author, at) => ({ author, value: values[at] })))) {
      if (a.author === b.author || (a.value === absent && b.value === absent)) continue;
      for (const { author } of [a, b]) {
        this.#people.compared.add(author, count);
        if (a.value === b.value) this.#people.agreed.add(author, count);
      }
    }
  }

  #update(field: string, sign: 1 | -1, change: (tally: FieldTally) => void): void {
    if (!this.#fields.has(field)) {
      this.#truncated ||= this.#fields.size === maxFields;
      if (this.#truncated) return;
    }
    const tally = this.#fields.get(field) ?? new FieldTally();
    change(tally);
    tally.entries += sign;
    if (tally.entries > 0) this.#fields.set(field, tally);
    else {
      this.#fields.delete(field);
      this.#lostField ||= this.#truncated;
    }
  }
}
