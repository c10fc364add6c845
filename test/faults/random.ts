import { hash } from 'node:crypto';

/** The same choices for the same seed. */
export class Random {
  #count = 0;

  constructor(private readonly seed: string) {}

  /** From 0, and less than `end`. */
  below(end: number): number {
    return hash('sha256', `${this.seed} ${this.#count++}`, 'buffer').readUInt32BE() % end;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }
}
