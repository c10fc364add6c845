import { RE2JS } from 're2js';
import { equal } from './equal.ts';
import { indexOf, parsePointer } from './pointer.ts';
import { References } from './schema-guide/references.ts';
import { type Json, JsonNumber, type JsonObject } from './value.ts';

/** The subschemas that apply at one place. Each is marked true if it always does, and false if it is an alternative. */
type Subschemas = Map<JsonObject, boolean>;

interface Context {
  references: References;
  patterns: Map<string, RE2JS | undefined>;
}

/**
 * What a JSON Schema, of any draft from 4 to 2020-12, says of the value at one place. It validates nothing. Where
 * the schema is silent, or refers to a document that was not supplied, the guide is silent too.
 *
 * @example
 * SchemaGuide.of(schema).at('/spans/0/tags').isSet;
 */
export class SchemaGuide {
  /** The guides to the items, by index. All items past the longest tuple have the one at `tupleLength`. */
  private readonly items: SchemaGuide[] = [];
  private readonly members = new Map<string, SchemaGuide>();
  private readonly tupleLength: number;

  private constructor(
    private readonly subschemas: Subschemas,
    private readonly context: Context,
  ) {
    this.tupleLength = this.all.reduce((most, schema) => Math.max(most, tupleOf(schema).length), 0);
  }

  /** The guide to a whole value. `documents` holds the schemas that `schema` refers to, by URI, and `uri` is its own. */
  static of(schema: Json, documents: ReadonlyMap<string, Json> = new Map(), uri?: string): SchemaGuide {
    const context = { references: new References(schema, documents, uri), patterns: new Map() };
    return new SchemaGuide(expand([[schema, true]], context.references), context);
  }

  /** The guide to an object's member, given its key, or to an array's item, given its index as a number. */
  child(token: string | number): SchemaGuide {
    if (!this.isDescribed) return this;
    if (typeof token === 'number') {
      const index = Math.min(token, this.tupleLength);
      return (this.items[index] ??= this.descend((schema) => itemSchemas(schema, index)));
    }
    let guide = this.members.get(token);
    if (!guide)
      this.members.set(token, (guide = this.descend((schema) => this.memberSchemas(schema, token))));
    return guide;
  }

  /** The guide to the place at a pointer. Where the schema describes items, an index or `*` names one. */
  at(pointer: string): SchemaGuide {
    return parsePointer(pointer).reduce<SchemaGuide>((guide, token) => {
      const index = token === '*' ? guide.tupleLength : indexOf(token);
      const item = Number.isNaN(index) ? undefined : guide.child(index);
      return item?.isDescribed ? item : guide.child(token);
    }, this);
  }

  /** Whether any subschema applies here. */
  get isDescribed(): boolean {
    return this.subschemas.size > 0;
  }

  /** Whether an array here is a tuple or has a fixed length, so that an item's position is its meaning. */
  get isPositional(): boolean {
    const limits = (keyword: string) => this.certain.map((schema) => numberAt(schema, keyword));
    const maxima = limits('maxItems');
    return (
      this.tupleLength > 0 ||
      limits('minItems').some((least) => least !== undefined && maxima.includes(least)) ||
      this.holdsForArrays((schema) => numberAt(schema, 'minItems') === (numberAt(schema, 'maxItems') ?? NaN))
    );
  }

  /** Whether an array here has `uniqueItems`, and is no tuple. It may still have a fixed length. */
  get isSet(): boolean {
    return this.tupleLength === 0 && this.holdsForArrays((schema) => schema.get('uniqueItems') === true);
  }

  /** The allowed values in the schema's order, from `enum` or from alternatives of `const`. Undefined if not listed. */
  get enum(): Json[] | undefined {
    const listed = this.certain.map(valuesOf).find((values) => values !== undefined);
    if (listed) return listed;
    const isOpen = (schema: JsonObject) =>
      !valuesOf(schema) && typesOf(schema).some((type) => type !== 'null');
    if (this.alternatives.some(isOpen)) return undefined;
    const values = this.alternatives.flatMap((schema) => valuesOf(schema) ?? []);
    if (values.length === 0) return undefined;
    return values.filter((value, at) => values.findIndex((other) => equal(value, other)) === at);
  }

  /** The names of the types that the value may have. Empty if the schema names none. */
  get types(): string[] {
    const [first, ...others] = this.certain.map(typesOf).filter((types) => types.length > 0);
    if (!first) return [...new Set(this.alternatives.flatMap(typesOf))];
    const allows = (types: string[], type: string) =>
      types.includes(type) || (type === 'integer' && types.includes('number'));
    const named = new Set([first, ...others].flat());
    return [...named].filter((type) => [first, ...others].every((types) => allows(types, type)));
  }

  get title(): string | undefined {
    return [...this.certain, ...this.alternatives]
      .map((schema) => schema.get('title'))
      .find((title) => typeof title === 'string');
  }

  /** The `format` of a string here, unless alternatives disagree on it. */
  get format(): string | undefined {
    const strings = this.alternatives.filter((schema) => typesOf(schema).includes('string'));
    const agreed = new Set(strings.map((schema) => schema.get('format')));
    return [...this.certain.map((schema) => schema.get('format')), ...(agreed.size === 1 ? agreed : [])].find(
      (format) => typeof format === 'string',
    );
  }

  /** Whether an object here must always have this member. */
  requires(key: string): boolean {
    return this.certain.some((schema) => listAt(schema, 'required').includes(key));
  }

  /** The keys that `properties` names, in the schema's order. */
  get propertyNames(): string[] {
    return [...new Set(this.all.flatMap((schema) => [...mapAt(schema, 'properties').keys()]))];
  }

  private get all(): JsonObject[] {
    return [...this.subschemas.keys()];
  }

  private get certain(): JsonObject[] {
    return this.all.filter((schema) => this.subschemas.get(schema));
  }

  private get alternatives(): JsonObject[] {
    return this.all.filter((schema) => !this.subschemas.get(schema));
  }

  /** Whether a subschema that always applies passes the test, or else every alternative that describes an array. */
  private holdsForArrays(test: (schema: JsonObject) => boolean): boolean {
    const arrays = this.alternatives.filter((schema) => typesOf(schema).includes('array') || test(schema));
    return this.certain.some(test) || (arrays.length > 0 && arrays.every(test));
  }

  private descend(select: (schema: JsonObject) => (Json | undefined)[]): SchemaGuide {
    const selected = [...this.subschemas].flatMap(([schema, isCertain]) =>
      select(schema).map((child): Pending => [child, isCertain]),
    );
    return new SchemaGuide(expand(selected, this.context.references), this.context);
  }

  private memberSchemas(schema: JsonObject, key: string): (Json | undefined)[] {
    const named = mapAt(schema, 'properties').get(key);
    const found = named === undefined ? [] : [named];
    let mayBeAdditional = true;
    for (const [pattern, child] of mapAt(schema, 'patternProperties')) {
      const expression = this.compile(pattern);
      if (!expression) mayBeAdditional = false;
      else if (expression.matcher(key).find()) found.push(child);
    }
    return found.length === 0 && mayBeAdditional ? [schema.get('additionalProperties')] : found;
  }

  /** RE2 matches in linear time, whatever the pattern. Undefined for what it cannot read, such as a lookahead. */
  private compile(pattern: string): RE2JS | undefined {
    const { patterns } = this.context;
    if (!patterns.has(pattern)) {
      try {
        patterns.set(pattern, RE2JS.compile(RE2JS.translateRegExp(pattern)));
      } catch {
        patterns.set(pattern, undefined);
      }
    }
    return patterns.get(pattern);
  }
}

type Pending = [schema: Json | undefined, isCertain: boolean];

/** Adds the subschemas that apply at the same place. Each is read at most twice, so cycles of references end. */
function expand(pending: Pending[], references: References): Subschemas {
  const seen: Subschemas = new Map();
  for (const [schema, isCertain] of pending) {
    if (!(schema instanceof Map) || seen.get(schema) === true || seen.get(schema) === isCertain) continue;
    seen.set(schema, isCertain);
    for (const target of references.targetsOf(schema)) pending.push([target, isCertain]);
    if (references.ignoresSiblings(schema)) continue;
    for (const part of listAt(schema, 'allOf')) pending.push([part, isCertain]);
    const branches = [schema.get('then'), schema.get('else')];
    for (const alternative of [...listAt(schema, 'anyOf'), ...listAt(schema, 'oneOf'), ...branches])
      pending.push([alternative, false]);
  }
  return new Map([...seen].filter(([schema]) => !references.ignoresSiblings(schema)));
}

function itemSchemas(schema: JsonObject, index: number): (Json | undefined)[] {
  const items = schema.get('items');
  return [tupleOf(schema)[index] ?? (Array.isArray(items) ? schema.get('additionalItems') : items)];
}

const tupleOf = (schema: JsonObject) => listAt(schema, schema.has('prefixItems') ? 'prefixItems' : 'items');

function valuesOf(schema: JsonObject): Json[] | undefined {
  const only = schema.get('const');
  if (only !== undefined) return [only];
  return schema.has('enum') ? listAt(schema, 'enum') : undefined;
}

const typesOf = (schema: JsonObject): string[] =>
  [schema.get('type'), ...listAt(schema, 'type')].filter((type) => typeof type === 'string');

function listAt(schema: JsonObject, keyword: string): Json[] {
  const value = schema.get(keyword);
  return Array.isArray(value) ? value : [];
}

function mapAt(schema: JsonObject, keyword: string): JsonObject {
  const value = schema.get(keyword);
  return value instanceof Map ? value : new Map<string, Json>();
}

function numberAt(schema: JsonObject, keyword: string): number | undefined {
  const value = schema.get(keyword);
  return value instanceof JsonNumber ? Number(value.text) : undefined;
}
