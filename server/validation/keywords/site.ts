import { type Json, JsonNumber } from '../../../json/value.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import type { Compiler } from '../compiler.ts';
import { isInteger } from '../decimal.ts';
import type { Check, Key, Rule } from '../evaluation.ts';
import type { Pattern } from '../patterns/pattern.ts';
import type { Place } from '../resources.ts';

/** Compiles one keyword, to nothing if it can never fail. */
export type Keyword = (site: Site) => Check | undefined;

/** A keyword's value has no meaning. The path starts at the schema that holds it. */
export class Malformed extends Error {
  constructor(
    readonly path: Key[],
    readonly phrase: Phrase,
  ) {
    super(phrase.template);
  }
}

/** A keyword's value, or a part of it. Each way of reading it refuses a value of another shape. */
export class Site {
  constructor(
    readonly compiler: Compiler,
    readonly place: Place,
    readonly keyword: string,
    readonly value: Json,
    private readonly keys: Key[] = [],
  ) {}

  get draft() {
    return this.place.resource.dialect.draft;
  }

  refuse(message: Phrase): never {
    throw new Malformed([this.keyword, ...this.keys], message);
  }

  /** Another keyword of the same schema. */
  sibling(keyword: string): Site | undefined {
    const value = this.place.schema instanceof Map ? this.place.schema.get(keyword) : undefined;
    return value === undefined ? undefined : new Site(this.compiler, this.place, keyword, value);
  }

  string(): string {
    return typeof this.value === 'string' ? this.value : this.refuse(t`Expected a string.`);
  }

  boolean(): boolean {
    return typeof this.value === 'boolean' ? this.value : this.refuse(t`Expected true or false.`);
  }

  number(): JsonNumber {
    return this.value instanceof JsonNumber ? this.value : this.refuse(t`Expected a number.`);
  }

  count(): number {
    const count = this.value instanceof JsonNumber && isInteger(this.value) ? Number(this.value.text) : -1;
    return count >= 0 ? count : this.refuse(t`Expected a whole number that is not negative.`);
  }

  items(): Site[] {
    if (!Array.isArray(this.value)) this.refuse(t`Expected an array.`);
    return this.value.map((item, index) => this.part(item, index));
  }

  members(): [string, Site][] {
    if (!(this.value instanceof Map)) this.refuse(t`Expected an object.`);
    return Array.from(this.value, ([name, member]) => [name, this.part(member, name)]);
  }

  pattern(source = this.string()): Pattern {
    return this.compiler.pattern(source) ?? this.refuse(t`${source} is not a valid regular expression.`);
  }

  subschema(): Place {
    return this.place.resource.source.within(this.place, this.value, [this.keyword, ...this.keys]);
  }

  rule(): Rule {
    return this.compiler.ruleFor(this.subschema());
  }

  /** The rule for a schema that every value here meets too. A circle of these can never end. */
  unconditionalRule(target = this.subschema()): Rule {
    const { alwaysApplies } = this.compiler;
    const targets = alwaysApplies.get(this.place) ?? [];
    targets.push({ target, keyword: this.keyword });
    alwaysApplies.set(this.place, targets);
    return this.compiler.ruleFor(target);
  }

  private part(value: Json, key: Key): Site {
    return new Site(this.compiler, this.place, this.keyword, value, [...this.keys, key]);
  }
}
