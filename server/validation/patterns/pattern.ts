import { type AST, parseRegExpLiteral } from '@eslint-community/regexpp';
import type { RE2JS } from 're2js';
import type { Budget } from '../budget.ts';
import { backtrackingBound } from './backtracking.ts';
import { toLinear } from './linear.ts';
import { LongTextMatcher } from './long-text.ts';

/**
 * A regular expression that is guarded against catastrophic backtracking. It uses the built-in engine when
 * the worst case is small, and otherwise RE2, if RE2 supports the pattern.
 */
export class Pattern {
  private worstCase?: (length: number) => number;
  private linear?: RE2JS | null;

  constructor(private readonly native: RegExp) {}

  test(text: string, budget: Budget): boolean {
    this.worstCase ??= backtrackingBound(this.parse(budget));
    const comparisons = this.worstCase(text.length);
    if (comparisons > 1_000_000 + 100 * text.length) {
      if (this.linear === undefined) this.linear = toLinear(this.parse(budget), this.native.ignoreCase);
      const { linear } = this;
      // Use `find`, because RE2's `test` retains megabytes of automaton states for each pattern.
      if (linear)
        return budget.spendMeasured((text.length * linear.programSize()) / 8, () =>
          linear.matcher(text).find(),
        );
    }
    return budget.spendMeasured(comparisons / 256, () => this.backtrack(text, budget));
  }

  private backtrack(text: string, budget: Budget): boolean {
    try {
      return this.native.test(text);
    } catch (error) {
      // A RangeError means that the built-in engine's stack has overflowed.
      const pattern = this.parse(budget);
      if (!(error instanceof RangeError) || !LongTextMatcher.supports(pattern)) throw error;
      return new LongTextMatcher(pattern, this.native.flags).test(text);
    }
  }

  private parse(budget: Budget): AST.Pattern {
    budget.spend(this.native.source.length * 8);
    return parseRegExpLiteral(this.native).pattern;
  }
}
