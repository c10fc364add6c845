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
  private syntax?: AST.Pattern;
  private worstCase?: (length: number) => number;
  private linear?: RE2JS | null;

  constructor(private readonly native: RegExp) {}

  test(text: string, budget: Budget): boolean {
    if (!this.syntax) budget.spend(this.native.source.length * 4);
    this.syntax ??= parseRegExpLiteral(this.native).pattern;
    this.worstCase ??= backtracking(this.syntax);
    const comparisons = this.worstCase(text.length);
    if (comparisons > 100_000 + 100 * text.length) {
      if (this.linear === undefined) {
        budget.spend(this.native.source.length * 16);
        this.linear = toLinear(this.syntax);
      }
      if (this.linear) {
        budget.spend((text.length * this.linear.programSize()) / 16);
        // `find`, because `test` keeps megabytes of states for each pattern.
        return this.linear.matcher(text).find();
      }
    }
    budget.spend(comparisons / 256);
    return this.native.test(text);
  }
}
