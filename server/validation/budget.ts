import type { JsonNumber } from '../../json/value.ts';

/** The work is too much for the calling thread, and must be done again on one that can be stopped. */
export class OverBudget extends Error {}

const stepsPerMillisecond = 4000;

/** Counts work in steps, each about as much as checking one value against one small schema. */
export class Budget {
  constructor(private steps: number) {}

  spend(steps: number): void {
    if (steps > this.steps) throw new OverBudget();
    if (this.steps !== Infinity) this.steps -= steps;
  }

  /** Does work whose worst case is rare. That must be affordable, but only the time that it takes is paid for. */
  risk<Result>(worstSteps: number, work: () => Result): Result {
    if (worstSteps > this.steps) throw new OverBudget();
    if (worstSteps < 16) {
      this.spend(worstSteps);
      return work();
    }
    const start = performance.now();
    const result = work();
    this.spend(Math.min(worstSteps, (performance.now() - start) * stepsPerMillisecond));
    return result;
  }

  /** Pays for one pass over some text. */
  scan(characters: number): void {
    this.spend(characters / 32);
  }

  /** Pays for exact arithmetic, which is quadratic in the digits. */
  scanNumber({ text }: JsonNumber): void {
    this.spend((text.length * text.length) / 1024);
  }
}
