import type { Json } from '../../json/value.ts';
import { say, t } from '../../language/phrase.ts';
import type { Budget } from './budget.ts';
import { Compiler } from './compiler.ts';
import { EndlessLoop, Evaluation, type Rule } from './evaluation.ts';
import { toViolations, type Violation } from './faults.ts';
import { Library, type Rules } from './library.ts';

/** Compiles rules that passed inspection. */
export function compile(rules: Rules): Rule {
  const library = new Library(rules);
  const rule = new Compiler(library, rules.assertFormat).compile(library.main.root);
  // Going on without the broken keyword would let anything through.
  const [problem] = library.problems;
  if (problem) throw new Error(`A stored schema is broken at "${problem.pointer}": ${say(problem.message)}`);
  return rule;
}

export function check(rule: Rule, content: Json, budget: Budget): Violation[] {
  const evaluation = new Evaluation(budget);
  try {
    return evaluation.passes(rule, content) ? [] : toViolations(evaluation.explain(rule, content));
  } catch (error) {
    if (!(error instanceof EndlessLoop)) throw error;
    const reason = t`This value cannot be checked, because the schema's references go round in an endless loop here.`;
    return toViolations([{ path: error.path, reason }]);
  }
}

export function textLength({ text, references }: Rules): number {
  return references.reduce((sum, reference) => sum + reference.text.length, text.length);
}
