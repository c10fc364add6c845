import type { Json } from '../../json/value.ts';
import { translate, t } from '../../language/phrase.ts';
import type { Budget } from './budget.ts';
import { Compiler } from './compiler.ts';
import { InfiniteLoopError, Evaluation, type CompiledSchema } from './evaluation.ts';
import { toViolations, type Violation } from './issues.ts';
import { SchemaRegistry, type BundledSchema, type SchemaBundle } from './registry.ts';

/** Compiles a bundle that has passed `inspect`. */
export function compileBundle(bundle: SchemaBundle): CompiledSchema {
  const registry = new SchemaRegistry(bundle);
  const compiled = new Compiler(registry, bundle.assertFormat).compile(registry.main.root);
  // Skipping a broken keyword would accept invalid content.
  const [problem] = registry.problems;
  if (problem)
    throw new Error(`A stored schema is broken at "${problem.pointer}": ${translate(problem.message)}`);
  return compiled;
}

/** Returns a value's violations. A fail-fast pass comes first, and issues are collected only if it fails. */
export function validateValue(compiled: CompiledSchema, content: Json, budget: Budget): Violation[] {
  const evaluation = new Evaluation(budget);
  try {
    return evaluation.passes(compiled, content)
      ? []
      : toViolations(evaluation.collectIssues(compiled, content));
  } catch (error) {
    if (!(error instanceof InfiniteLoopError)) throw error;
    const reason = t`This value cannot be checked, because the schema's references go round in an endless loop here.`;
    return toViolations([{ path: error.path, reason }]);
  }
}

/** The total length of a bundle's schemas, in characters. */
export function textLength(bundle: SchemaBundle): number {
  const lengthOf = ({ text, files }: BundledSchema) => (files?.text ?? text).length;
  return bundle.references.reduce((sum, reference) => sum + lengthOf(reference), lengthOf(bundle));
}
