import { isContainer, type Json } from '../../json/value.ts';
import type { Budget } from './budget.ts';
import { type ValidationIssue, maxViolations } from './issues.ts';
import { MemoTable } from './memo-table.ts';
import type { SchemaResource } from './schema-document.ts';

export type Key = string | number;

/**
 * The properties or items of the current value that a keyword has evaluated. Undefined unless an
 * `unevaluatedProperties` or `unevaluatedItems` needs them.
 */
export type Evaluated = Set<Key> | undefined;

/** One compiled keyword. Before returning false, a check must report the reason to the evaluation. */
export type Check = (value: Json, evaluation: Evaluation, evaluated: Evaluated) => boolean;

/** One compiled schema or subschema. */
export interface CompiledSchema {
  readonly resource: SchemaResource;
  readonly checks: Check[];
  /**
   * Whether the schema has an `unevaluated*` keyword. Such a schema needs its own `Evaluated` set, because
   * what its parent's other keywords evaluated must not count.
   */
  tracksEvaluated: boolean;
}

/** The schema's references form a cycle that never descends into the content. `path` locates the value. */
export class InfiniteLoopError extends Error {
  constructor(readonly path: Key[]) {
    super();
  }
}

/** More nested schemas than this on a single value are taken for an infinite loop. */
const maxInPlaceDepth = 2000;

/**
 * The state of one validation run. It has two modes: fail-fast (`passes`) stops at the first failure, and
 * collecting (`collectIssues`) records the issues. Valid content needs only the first, so good messages cost
 * it nothing.
 */
export class Evaluation {
  /** The dynamic scope: the schema resources entered so far, outermost first. */
  private readonly scope: SchemaResource[] = [];
  /** The issues collected so far. Undefined in fail-fast mode. */
  private issues: ValidationIssue[] | undefined;
  private readonly path: Key[] = [];
  /** How many nested schemas are being applied to the current value. */
  private inPlaceDepth = 0;
  private applications = 0;
  private scopeSearches = 0;
  private readonly memoisedResults = new MemoTable<boolean>();
  private readonly memoisedIssues = new MemoTable<ValidationIssue[]>();

  constructor(readonly budget: Budget) {}

  get depth(): number {
    return this.path.length;
  }

  get isCollecting(): boolean {
    return this.issues !== undefined;
  }

  /** True in collecting mode, until the limit on issues is reached. */
  get continuesAfterFailure(): boolean {
    return this.issues !== undefined && this.issues.length < maxViolations;
  }

  /** Validates the current value against a schema, and reports any issues. */
  apply(schema: CompiledSchema, value: Json, evaluated: Evaluated): boolean {
    this.budget.spend(1);
    this.applications++;
    if (++this.inPlaceDepth > maxInPlaceDepth) throw new InfiniteLoopError(this.path);
    const entersResource = schema.resource !== this.scope[this.scope.length - 1];
    if (entersResource) this.scope.push(schema.resource);
    const own = schema.tracksEvaluated ? new Set<Key>() : evaluated;
    let isValid = true;
    for (const check of schema.checks) {
      if (check(value, this, own)) continue;
      isValid = false;
      if (!this.continuesAfterFailure) break;
    }
    if (own !== evaluated) this.mergeEvaluated(own, evaluated);
    if (entersResource) this.scope.pop();
    this.inPlaceDepth--;
    return isValid;
  }

  /** Validates a property or item of the current value against a schema, and reports any issues. */
  descend(schema: CompiledSchema, member: Json, key: Key): boolean {
    const { inPlaceDepth } = this;
    this.inPlaceDepth = 0;
    this.path.push(key);
    const isValid = this.issues ? this.reportMemberIssues(schema, member) : this.memberPasses(schema, member);
    this.path.pop();
    this.inPlaceDepth = inPlaceDepth;
    return isValid;
  }

  /** Tests a value in fail-fast mode, and reports nothing. `evaluated` is extended only if the value passes. */
  passes(schema: CompiledSchema, value: Json, evaluated?: Evaluated): boolean {
    const { issues } = this;
    this.issues = undefined;
    const own = evaluated && new Set<Key>();
    const isValid = this.apply(schema, value, own);
    this.issues = issues;
    if (isValid) this.mergeEvaluated(own, evaluated);
    return isValid;
  }

  /** Returns a value's issues under a schema. The caller decides whether to `report` them. */
  collectIssues(schema: CompiledSchema, value: Json, evaluated?: Evaluated): ValidationIssue[] {
    const { issues } = this;
    const found: ValidationIssue[] = (this.issues = []);
    this.apply(schema, value, evaluated);
    this.issues = issues;
    return found;
  }

  /**
   * Finds the outermost dynamic anchor of a name in the dynamic scope. The search is counted, because a
   * result that depends on the scope must not be memoised.
   */
  dynamicAnchor(name: string): CompiledSchema | undefined {
    this.scopeSearches++;
    return this.scope.find(({ dynamicAnchors }) => dynamicAnchors.has(name))?.dynamicAnchors.get(name)
      ?.compiled;
  }

  /**
   * Reports an issue with the current value, or with its member under `key`. Returns false for the check to
   * pass on.
   */
  fail(reason: ValidationIssue['reason'], key?: Key): false {
    if (!this.issues) return false;
    this.budget.spendOnText(this.path.length);
    return this.report([{ path: key === undefined ? [...this.path] : [...this.path, key], reason }]);
  }

  report(issues: ValidationIssue[]): false {
    this.issues?.push(...issues);
    return false;
  }

  /** Like `Array.every`, but continues after a failure in collecting mode, and charges the budget. */
  every<Item>(items: Iterable<Item>, test: (item: Item) => boolean): boolean {
    let isValid = true;
    for (const item of items) {
      this.budget.spend(0.25);
      if (test(item)) continue;
      isValid = false;
      if (!this.continuesAfterFailure) break;
    }
    return isValid;
  }

  private mergeEvaluated(own: Evaluated, evaluated: Evaluated): void {
    if (!own || !evaluated) return;
    this.budget.spend(own.size);
    for (const key of own) evaluated.add(key);
  }

  /** Like `passes`, but memoises a result that was costly to reach. */
  private memberPasses(schema: CompiledSchema, member: Json): boolean {
    const known = this.memoisedResults.get(schema, member);
    if (known !== undefined) return known;
    const { applications, scopeSearches } = this;
    const isValid = this.passes(schema, member);
    const wasCostly = this.applications - applications > 64;
    if (wasCostly && this.scopeSearches === scopeSearches) this.memoisedResults.set(schema, member, isValid);
    return isValid;
  }

  private reportMemberIssues(schema: CompiledSchema, member: Json): boolean {
    if (this.memberPasses(schema, member)) return true;
    const issues = this.memoisedIssues.get(schema, member) ?? this.collectIssues(schema, member);
    // Issues hold paths, so memoise only for objects and arrays: an equal scalar may occur at another path.
    if (isContainer(member)) this.memoisedIssues.set(schema, member, issues);
    return this.report(issues);
  }
}
