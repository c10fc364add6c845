import { type Json, JsonNumber } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import type { Compiler } from '../compiler.ts';
import { isInteger } from '../decimal.ts';
import type { Check, Key, CompiledSchema } from '../evaluation.ts';
import { Pattern } from '../patterns/pattern.ts';
import type { SchemaNode } from '../schema-document.ts';

/** Compiles one keyword into a check. Returns undefined if the keyword can never fail. */
export type KeywordCompiler = (keyword: KeywordValue) => Check | undefined;

/**
 * A keyword's value is invalid, as in `"required": true`. `path` starts at the schema that holds the keyword.
 */
export class MalformedKeywordError extends Error {
  constructor(
    readonly path: Key[],
    readonly phrase: Phrase,
  ) {
    super(phrase.template);
  }
}

/**
 * The value of a keyword in a schema, or a part of that value. The typed accessors, such as `string()` and
 * `items()`, throw a `MalformedKeywordError` if the value has another type.
 */
export class KeywordValue {
  constructor(
    readonly compiler: Compiler,
    readonly node: SchemaNode,
    readonly name: string,
    readonly value: Json,
    private readonly keys: Key[] = [],
  ) {}

  get draft() {
    return this.node.resource.dialect.draft;
  }

  reject(message: Phrase): never {
    throw new MalformedKeywordError([this.name, ...this.keys], message);
  }

  /** Another keyword of the same schema. */
  sibling(name: string): KeywordValue | undefined {
    const value = this.node.schema instanceof Map ? this.node.schema.get(name) : undefined;
    return value === undefined ? undefined : new KeywordValue(this.compiler, this.node, name, value);
  }

  string(): string {
    return typeof this.value === 'string' ? this.value : this.reject(t`Expected a string.`);
  }

  boolean(): boolean {
    return typeof this.value === 'boolean' ? this.value : this.reject(t`Expected true or false.`);
  }

  number(): JsonNumber {
    return this.value instanceof JsonNumber ? this.value : this.reject(t`Expected a number.`);
  }

  count(): number {
    const count = this.value instanceof JsonNumber && isInteger(this.value) ? Number(this.value.text) : -1;
    return count >= 0 ? count : this.reject(t`Expected a whole number that is not negative.`);
  }

  items(): KeywordValue[] {
    if (!Array.isArray(this.value)) this.reject(t`Expected an array.`);
    return this.value.map((item, index) => this.child(item, index));
  }

  members(): [string, KeywordValue][] {
    if (!(this.value instanceof Map)) this.reject(t`Expected an object.`);
    return Array.from(this.value, ([name, member]) => [name, this.child(member, name)]);
  }

  pattern(source = this.string()): Pattern {
    const compiled = this.compiler.pattern(source, this.node);
    return compiled instanceof Pattern ? compiled : this.reject(compiled);
  }

  subschema(): SchemaNode {
    return this.node.resource.document.nodeAt(this.node, this.value, [this.name, ...this.keys]);
  }

  /** Compiles the value as a subschema. */
  compile(): CompiledSchema {
    return this.compiler.enqueue(this.subschema());
  }

  /**
   * Compiles a subschema that is always applied to the same value as its parent, and records that fact for
   * the detection of infinite loops.
   */
  compileUnconditional(target = this.subschema()): CompiledSchema {
    const { unconditionalTargets } = this.compiler;
    const targets = unconditionalTargets.get(this.node) ?? [];
    targets.push({ target, name: this.name });
    unconditionalTargets.set(this.node, targets);
    return this.compiler.enqueue(target);
  }

  private child(value: Json, key: Key): KeywordValue {
    return new KeywordValue(this.compiler, this.node, this.name, value, [...this.keys, key]);
  }
}
