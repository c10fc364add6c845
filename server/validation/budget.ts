import type { JsonNumber } from '../../json/value.ts';

/** The work is too much for the calling thread, and must be done again on one that can be stopped. */
export class OverBudget extends Error {}

/** Counts work in steps, each about as much as checking one value against one small schema. */
export class Budget {
  constructor(private steps: number) {}

  spend(steps: number): void {
    // Not a subtraction first: an unlimited budget pays for unlimited work.
    if (steps > this.steps) throw new OverBudget();
    if (this.steps !== Infinity) this.steps -= steps;
  }

  /** Pays for one pass over some text. */
  scan(characters: number): void {
    this.spend(characters / 32);
  }

  /** Pays for exact arithmetic, which is quadratic in the digits. */
  scanNumber({ text }: JsonNumber): void {
    this.spend((text.length / 32) ** 2);
  }
}
