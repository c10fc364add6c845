import { t } from '../../language/phrase.ts';
import type { Budget } from './budget.ts';
import { validateValue } from './bundle.ts';
import { Compiler } from './compiler.ts';
import { uniqueViolations, maxViolations, type Violation } from './issues.ts';
import { SchemaRegistry, type SchemaBundle, type ExternalReference } from './registry.ts';
import type { SchemaNode } from './schema-document.ts';

/** A fault in a schema. With `file`, the pointer is into that one of the files that came with it. */
export interface SchemaViolation extends Violation {
  file?: string;
}

export interface InspectionResult {
  /** The schema's `$id`, if it has one. */
  identifier: string | null;
  /**
   * The references to stored schemas. `violations` is final only once all of them have been looked up and
   * bundled.
   */
  externalReferences: ExternalReference[];
  /** The references that lead to no schema, as they are written. */
  missing: string[];
  violations: SchemaViolation[];
}

/**
 * Checks that a schema can be used for validation: its keywords are well formed, its references resolve, and
 * it has no infinite loop. Annotations and unknown keywords are not checked.
 */
export function inspect(bundle: SchemaBundle, budget: Budget): InspectionResult {
  const registry = new SchemaRegistry(bundle);
  const { main, metaschema } = registry;
  const compiler = new Compiler(registry, bundle.assertFormat, ({ name }) => name === undefined);
  compiler.compile(main.root);
  reportInfiniteLoops(compiler, main.root);
  for (const { nodes } of registry.ownDocuments()) for (const node of nodes.values()) compiler.compile(node);
  const compiledMetaschema = metaschema && compiler.compile(metaschema);

  const problems = registry.problems.map(({ document, pointer, message }) =>
    document.name === undefined
      ? { pointer, message, file: document === main ? undefined : registry.pathOf(document) }
      : {
          pointer: '',
          message: t`The schema ${document.root.resource.uri} cannot be used at ${pointer}. ${message}`,
        },
  );
  const violations =
    compiledMetaschema && problems.length === 0
      ? validateValue(compiledMetaschema, main.root.schema, budget)
      : problems;
  return {
    identifier: main.root.resource.uri || null,
    externalReferences: registry.externalReferences,
    missing: [...registry.missing],
    violations: uniqueViolations(violations).slice(0, maxViolations),
  };
}

/**
 * Finds, by depth-first search, the cycles that all content would enter and those made only of `$ref`. Other
 * cycles are allowed, because published schemas have them in rarely used parts; only content that enters one
 * fails.
 */
function reportInfiniteLoops(compiler: Compiler, root: SchemaNode): void {
  const search = (starts: Iterable<SchemaNode>, follows: (keyword: string) => boolean) => {
    const [visiting, visited] = [new Set<SchemaNode>(), new Set<SchemaNode>()];
    const visit = (node: SchemaNode) => {
      if (visited.has(node)) return;
      visiting.add(node);
      for (const { target, name: keyword } of compiler.unconditionalTargets.get(node) ?? []) {
        if (!follows(keyword)) continue;
        if (visiting.has(target)) compiler.reportProblem(node, [keyword], infiniteLoopMessage);
        else visit(target);
      }
      visiting.delete(node);
      visited.add(node);
    };
    for (const node of starts) visit(node);
  };
  search([root], () => true);
  search(compiler.unconditionalTargets.keys(), (keyword) => keyword === '$ref');
}

const infiniteLoopMessage = t`This leads back to itself without moving on in the content, so checking would never end.`;
