import { formatPointer } from '../../json/pointer.ts';
import type { Json } from '../../json/value.ts';
import { type Phrase, t } from '../../language/phrase.ts';
import type { Check, CompiledSchema } from './evaluation.ts';
import { keywordsOf } from './keywords/index.ts';
import { MalformedKeywordError, KeywordValue } from './keywords/keyword-value.ts';
import type { SchemaRegistry } from './registry.ts';
import { PatternError, readPattern, toRegExp } from './patterns/dialects.ts';
import { Pattern } from './patterns/pattern.ts';
import type { SchemaDocument, SchemaNode, SchemaResource } from './schema-document.ts';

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
    /** Whether a schema is about to be saved. A stored one must compile even if it would be refused today. */
    private readonly isNew: (document: SchemaDocument) => boolean = () => false,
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

  /** Compiles a regular expression, once for each source text. Returns the reason if it cannot be used. */
  pattern(source: string, { resource }: SchemaNode): Pattern | Phrase {
    try {
      const stored = this.isNew(resource.document)
        ? undefined
        : (this.patterns.get(source) ?? toRegExp(source));
      if (stored instanceof Pattern) return stored;
      const pattern = new Pattern(stored ?? readPattern(source));
      this.patterns.set(source, pattern);
      return pattern;
    } catch (error) {
      if (error instanceof PatternError) return error.phrase;
      throw error;
    }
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
