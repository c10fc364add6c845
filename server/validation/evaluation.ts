import { isContainer, type Json } from '../../json/value.ts';
import type { Budget } from './budget.ts';
import { type Fault, maxViolations } from './faults.ts';
import { Memo } from './memo.ts';
import type { Resource } from './resources.ts';

export type Key = string | number;

/** The members of the current value that some keyword has dealt with. Kept only for `unevaluated*`. */
export type Evaluated = Set<Key> | undefined;

/** One compiled keyword. It returns false only after telling the evaluation why. */
export type Check = (value: Json, evaluation: Evaluation, evaluated: Evaluated) => boolean;

/** One compiled schema or subschema. */
export interface Rule {
  readonly resource: Resource;
  readonly checks: Check[];
  /** Whether it has an `unevaluated*` keyword, which must not see the work of its neighbours. */
  tracksEvaluated: boolean;
}

/** References led round in a circle without moving on in the content. */
export class EndlessLoop extends Error {
  constructor(readonly path: Key[]) {
    super();
  }
}

const maxRulesInPlace = 2000;

/**
 * One walk over some content. It is either judging, and stops at the first fault, or explaining, and collects them.
 * Valid content is only ever judged, so it pays nothing for good messages.
 */
export class Evaluation {
  /** The resources entered so far, outermost first. */
  private readonly scope: Resource[] = [];
  private faults: Fault[] | undefined;
  private readonly path: Key[] = [];
  private rulesInPlace = 0;
  private applications = 0;
  private scopeSearches = 0;
  private readonly verdicts = new Memo<boolean>();
  private readonly explanations = new Memo<Fault[]>();

  constructor(readonly budget: Budget) {}

  get depth(): number {
    return this.path.length;
  }

  get isExplaining(): boolean {
    return this.faults !== undefined;
  }

  /** Whether to go on after a fault. */
  get wantsMore(): boolean {
    return this.faults !== undefined && this.faults.length < maxViolations;
  }

  /** Applies a rule to the current value; its faults count. */
  apply(rule: Rule, value: Json, evaluated: Evaluated): boolean {
    this.budget.spend(1);
    this.applications++;
    if (++this.rulesInPlace > maxRulesInPlace) throw new EndlessLoop(this.path);
    const entersResource = rule.resource !== this.scope[this.scope.length - 1];
    if (entersResource) this.scope.push(rule.resource);
    const own = rule.tracksEvaluated ? new Set<Key>() : evaluated;
    let isValid = true;
    for (const check of rule.checks) {
      if (check(value, this, own)) continue;
      isValid = false;
      if (!this.wantsMore) break;
    }
    if (own !== evaluated) this.keep(own, evaluated);
    if (entersResource) this.scope.pop();
    this.rulesInPlace--;
    return isValid;
  }

  /** Applies a rule to a member of the current value; its faults count. */
  descend(rule: Rule, member: Json, key: Key): boolean {
    const { rulesInPlace } = this;
    this.rulesInPlace = 0;
    this.path.push(key);
    const isValid = this.faults ? this.explainMember(rule, member) : this.judgeMember(rule, member);
    this.path.pop();
    this.rulesInPlace = rulesInPlace;
    return isValid;
  }

  /** Tries a rule that is allowed to fail. What it evaluated counts only if it passes. */
  passes(rule: Rule, value: Json, evaluated?: Evaluated): boolean {
    const { faults } = this;
    this.faults = undefined;
    const own = evaluated && new Set<Key>();
    const isValid = this.apply(rule, value, own);
    this.faults = faults;
    if (isValid) this.keep(own, evaluated);
    return isValid;
  }

  /** The faults of a value under a rule, which do not count until they are reported. */
  explain(rule: Rule, value: Json, evaluated?: Evaluated): Fault[] {
    const { faults } = this;
    const found: Fault[] = (this.faults = []);
    this.apply(rule, value, evaluated);
    this.faults = faults;
    return found;
  }

  /** The rule of the outermost dynamic anchor of some name. A verdict that needs it holds only for this way in. */
  dynamicAnchor(name: string): Rule | undefined {
    this.scopeSearches++;
    return this.scope.find(({ dynamicAnchors }) => dynamicAnchors.has(name))?.dynamicAnchors.get(name)?.rule;
  }

  /** Notes a fault in the current value, or in its member under `key`. */
  fail(reason: Fault['reason'], key?: Key): false {
    if (!this.faults) return false;
    this.budget.scan(this.path.length);
    return this.report([{ path: key === undefined ? [...this.path] : [...this.path, key], reason }]);
  }

  report(faults: Fault[]): false {
    this.faults?.push(...faults);
    return false;
  }

  /** Tests every item while explaining, and stops at the first failure while judging. */
  every<Item>(items: Iterable<Item>, test: (item: Item) => boolean): boolean {
    let isValid = true;
    for (const item of items) {
      this.budget.spend(0.25);
      if (test(item)) continue;
      isValid = false;
      if (!this.wantsMore) break;
    }
    return isValid;
  }

  private keep(own: Evaluated, evaluated: Evaluated): void {
    if (!own || !evaluated) return;
    this.budget.spend(own.size);
    for (const key of own) evaluated.add(key);
  }

  private judgeMember(rule: Rule, member: Json): boolean {
    const known = this.verdicts.get(rule, member);
    if (known !== undefined) return known;
    const { applications, scopeSearches } = this;
    const isValid = this.passes(rule, member);
    const wasCostly = this.applications - applications > 64;
    if (wasCostly && this.scopeSearches === scopeSearches) this.verdicts.set(rule, member, isValid);
    return isValid;
  }

  private explainMember(rule: Rule, member: Json): boolean {
    if (this.judgeMember(rule, member)) return true;
    const faults = this.explanations.get(rule, member) ?? this.explain(rule, member);
    // Only an object or an array is known, by its identity, to be at the same place next time.
    if (isContainer(member)) this.explanations.set(rule, member, faults);
    return this.report(faults);
  }
}
