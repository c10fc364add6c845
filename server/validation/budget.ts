import type { JsonNumber } from '../../json/value.ts';

/** Validation is too costly for the main thread, and must restart on a worker, which can be terminated. */
export class BudgetExceededError extends Error {}

const stepsPerMillisecond = 4000;

/**
 * Limits how long validation may block the event loop. Work is counted in steps; one step is about the cost
 * of checking one value against one small schema.
 */
export class Budget {
  constructor(private steps: number) {}

  spend(steps: number): void {
    if (steps > this.steps) throw new BudgetExceededError();
    if (this.steps !== Infinity) this.steps -= steps;
  }

  /**
   * Runs work that is usually much faster than its worst case, such as matching a regular expression. The
   * budget must cover the worst case, but is charged only for the measured time.
   */
  spendMeasured<Result>(worstSteps: number, work: () => Result): Result {
    if (worstSteps > this.steps) throw new BudgetExceededError();
    if (worstSteps < 16) {
      this.spend(worstSteps);
      return work();
    }
    const start = performance.now();
    const result = work();
    this.spend(Math.min(worstSteps, (performance.now() - start) * stepsPerMillisecond));
    return result;
  }

  /** Charges for one pass over a text of the given length. */
  spendOnText(characters: number): void {
    this.spend(characters / 32);
  }

  /** Charges for exact arithmetic on a number, which is quadratic in its digits. */
  spendOnNumber({ text }: JsonNumber): void {
    this.spend((text.length * text.length) / 1024);
  }
}
