import { formatPointer } from '../../json/pointer.ts';
import type { Json } from '../../json/value.ts';
import { type Phrase, t } from '../../language/phrase.ts';
import type { Check, CompiledSchema } from './evaluation.ts';
import { keywordsOf } from './keywords/index.ts';
import { MalformedKeywordError, KeywordValue } from './keywords/keyword-value.ts';
import type { SchemaRegistry } from './registry.ts';
import { Pattern, toRegExp } from './patterns/pattern.ts';
import type { SchemaNode, SchemaResource } from './schema-document.ts';

const rejectAll: Check = (_, evaluation) => evaluation.fail({ types: [], values: [] });

/**
 * Compiles schemas into lists of checks. A malformed keyword is recorded in the registry's `problems`, not
 * thrown.
 */
export class Compiler {
  /**
   * For each node, the nodes that it always applies to the same value, and through which keyword. A cycle in
   * this graph is an infinite loop.
   */
  readonly unconditionalTargets = new Map<SchemaNode, { target: SchemaNode; name: string }[]>();
  private readonly pending: [SchemaNode, CompiledSchema][] = [];
  private readonly resources = new Set<SchemaResource>();
  private readonly patterns = new Map<string, Pattern>();

  constructor(
    readonly registry: SchemaRegistry,
    readonly assertFormat: boolean,
  ) {}

  /** Compiles a node, and every node that can be reached from it. */
  compile(node: SchemaNode): CompiledSchema {
    const compiled = this.enqueue(node);
    // The queue grows during the loop. Recursion would overflow the stack on a long chain of references.
    for (const next of this.pending) this.compileKeywords(...next);
    this.pending.length = 0;
    return compiled;
  }

  /**
   * Queues a node for compilation. The result has no checks until `compile` reaches it, which lets schemas
   * refer to each other in a cycle.
   */
  enqueue(node: SchemaNode): CompiledSchema {
    if (node.compiled) return node.compiled;
    const { resource } = node;
    const compiled = (node.compiled = { resource, checks: [], tracksEvaluated: false });
    this.pending.push([node, compiled]);
    if (!this.resources.has(resource)) {
      this.resources.add(resource);
      for (const anchor of resource.dynamicAnchors.values()) this.enqueue(anchor);
    }
    return compiled;
  }

  /** Compiles a regular expression, once for each source text. Undefined if the syntax is invalid. */
  pattern(source: string): Pattern | undefined {
    const native = this.patterns.has(source) ? undefined : toRegExp(source);
    if (native) this.patterns.set(source, new Pattern(native));
    return this.patterns.get(source);
  }

  reportProblem(
    { resource, pointer }: SchemaNode,
    path: readonly (string | number)[],
    message: Phrase,
  ): void {
    const { document } = resource;
    this.registry.problems.push({ document, pointer: pointer + formatPointer(path), message });
  }

  private compileKeywords(node: SchemaNode, compiled: CompiledSchema): void {
    const { schema, resource } = node;
    if (schema === false) compiled.checks.push(rejectAll);
    if (typeof schema === 'boolean') return;
    if (!(schema instanceof Map)) {
      this.reportProblem(node, [], t`A schema must be an object, true or false.`);
      return;
    }

    const isOnlyReference = resource.dialect.draft <= 7 && schema.has('$ref');
    for (const [name, compileKeyword] of keywordsOf(resource.dialect)) {
      const value: Json | undefined = schema.get(name);
      if (value === undefined || (isOnlyReference && name !== '$ref')) continue;
      try {
        const check = compileKeyword(new KeywordValue(this, node, name, value));
        if (check) compiled.checks.push(check);
        compiled.tracksEvaluated ||= name.startsWith('unevaluated');
      } catch (error) {
        if (!(error instanceof MalformedKeywordError)) throw error;
        this.reportProblem(node, error.path, error.phrase);
      }
    }
  }
}
