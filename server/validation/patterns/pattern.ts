import { type AST, parseRegExpLiteral } from '@eslint-community/regexpp';
import type { RE2JS } from 're2js';
import type { Budget } from '../budget.ts';
import { backtracking } from './backtracking.ts';
import { toLinear } from './linear.ts';

/** JSON Schema asks for Unicode mode, but many real patterns, such as `\-`, are only legal without it. */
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

/** Matches with the built-in engine where its worst case is small, and otherwise in linear time if it can. */
export class Pattern {
  private worstCase?: (length: number) => number;
  private linear?: RE2JS | null;

  constructor(private readonly native: RegExp) {}

  test(text: string, budget: Budget): boolean {
    this.worstCase ??= backtracking(this.syntax(budget));
    const comparisons = this.worstCase(text.length);
    if (comparisons > 1_000_000 + 100 * text.length) {
      if (this.linear === undefined) this.linear = toLinear(this.syntax(budget));
      const { linear } = this;
      // `find`, because `test` keeps megabytes of states for each pattern.
      if (linear)
        return budget.risk((text.length * linear.programSize()) / 8, () => linear.matcher(text).find());
    }
    return budget.risk(comparisons / 256, () => this.native.test(text));
  }

  private syntax(budget: Budget): AST.Pattern {
    budget.spend(this.native.source.length * 8);
    return parseRegExpLiteral(this.native).pattern;
  }
}
