import type { Json } from '../../json/value.ts';
import type { Rule } from './evaluation.ts';

/** Answers by rule and value. Each branch of a recursive choice asks about the same members, at every level. */
export class Memo<Answer> {
  private answers?: Map<Rule, Map<Json, Answer>>;

  get(rule: Rule, value: Json): Answer | undefined {
    return this.answers?.get(rule)?.get(value);
  }

  set(rule: Rule, value: Json, answer: Answer): void {
    this.answers ??= new Map();
    this.answers.set(rule, (this.answers.get(rule) ?? new Map<Json, Answer>()).set(value, answer));
  }
}
