import { type AST, parseRegExpLiteral } from '@eslint-community/regexpp';
import type { RE2JS } from 're2js';
import type { Budget } from '../budget.ts';
import { backtrackingBound } from './backtracking.ts';
import { toLinear } from './linear.ts';

/**
 * Compiles a pattern in Unicode mode, as JSON Schema asks, or else without it: many published patterns, such
 * as `\-`, are illegal in that mode. Undefined if the pattern is invalid in both.
 */
export function toRegExp(source: string): RegExp | undefined {
  for (const flags of ['u', '']) {
    try {
      return new RegExp(source, flags);
    } catch {
      continue;
    }
  }
  return undefined;
}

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
      if (this.linear === undefined) this.linear = toLinear(this.parse(budget));
      const { linear } = this;
      // Use `find`, because RE2's `test` retains megabytes of automaton states for each pattern.
      if (linear)
        return budget.spendMeasured((text.length * linear.programSize()) / 8, () =>
          linear.matcher(text).find(),
        );
    }
    return budget.spendMeasured(comparisons / 256, () => this.native.test(text));
  }

  private parse(budget: Budget): AST.Pattern {
    budget.spend(this.native.source.length * 8);
    return parseRegExpLiteral(this.native).pattern;
  }
}
