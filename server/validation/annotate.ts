import { equal } from '../../json/equal.ts';
import { indexOf, parsePointer, valueAt } from '../../json/pointer.ts';
import type { Json, JsonObject } from '../../json/value.ts';
import { Budget } from './budget.ts';
import type { Draft } from './dialects.ts';
import { flatten, localTarget, preserveReferenceTargets, withoutIdentity } from './flatten.ts';
import { toRegExp } from './patterns/dialects.ts';
import { Pattern } from './patterns/pattern.ts';
import { mapSubschemas } from './subschemas.ts';

export interface FieldRule {
  /** A JSON Pointer into content, where `*` stands for any name or index. */
  pointer: string;
  access: 'hidden' | 'read-only';
}

/**
 * Returns the schema as a user with restricted fields sees it: read-only fields get `readOnly`, and hidden
 * fields get `x-hidden` and are no longer required. A shared definition is copied before it is marked, so
 * that its other uses stay unmarked.
 */
export function markFields(schema: Json, rules: readonly FieldRule[]): Json {
  if (rules.length === 0) return schema;
  const { flat, draft } = flatten(schema);
  const marked = rules.reduce(
    (result, { pointer, access }) => new FieldMarker(flat, draft, access).mark(result, parsePointer(pointer)),
    flat,
  );
  return marked === flat ? schema : preserveReferenceTargets(marked, flat, draft);
}

/**
 * Keywords whose subschemas describe the same value as their parent. `if` and `not` are left out, because
 * they only test the value.
 */
const inPlaceKeywords = ['allOf', 'anyOf', 'oneOf', 'then', 'else', 'dependencies', 'dependentSchemas'];
const otherPropertyKeywords = ['additionalProperties', 'unevaluatedProperties'];
const itemKeywords = ['prefixItems', 'items', 'additionalItems', 'unevaluatedItems'];

/** The highest array index that can be marked. Marking an item takes a tuple entry for every item before it. */
const maxIndex = 1000;

/**
 * Applies one field rule to a schema, copy-on-write: a subschema with nothing to mark is returned as the same
 * object, so callers detect a change with `===`.
 */
class FieldMarker {
  constructor(
    private readonly root: Json,
    private readonly draft: Draft,
    private readonly access: FieldRule['access'],
  ) {}

  /** Marks the field at `path`. `followed` lists the `$ref` targets already entered, to stop at a cycle. */
  mark(schema: Json, path: string[], followed: string[] = []): Json {
    const [token, ...rest] = path;
    if (token === undefined) return this.addMark(schema);
    if (!(schema instanceof Map)) return schema;
    if (this.draft <= 7 && schema.has('$ref')) return this.markReferenceTarget(schema, path, followed);

    const markMember = (member: Json) => this.mark(member, rest);
    let result = mapSubschemas(schema, (branch) => this.mark(branch, path, followed), inPlaceKeywords);
    result =
      token === '*'
        ? mapSubschemas(result, markMember, [
            'properties',
            'patternProperties',
            ...otherPropertyKeywords,
            ...itemKeywords,
          ])
        : this.markItem(markProperty(result, token, markMember), indexOf(token), markMember);
    if (rest.length === 0 && this.access === 'hidden') result = removeFromRequired(result, token);
    return this.markReferenceTarget(result, path, followed);
  }

  private addMark(schema: Json): Json {
    if (schema === false) return schema;
    const own = schema instanceof Map ? schema : new Map<string, Json>();
    // Drafts up to 7 ignore keywords beside a `$ref`, so the reference is wrapped in `allOf`.
    const marked =
      this.draft <= 7 && own.has('$ref') ? new Map<string, Json>([['allOf', [own]]]) : new Map(own);
    if (this.access === 'hidden') return marked.set('x-hidden', true);
    // A schema's own `readOnly` binds nobody, so a second mark tells clients that this one is enforced.
    return marked.set('readOnly', true).set('x-protected', true);
  }

  /** Replaces a local `$ref` by a marked copy of its target, if the target has anything to mark. */
  private markReferenceTarget(schema: JsonObject, path: string[], followed: string[]): Json {
    const pointer = localTarget(schema);
    const target = pointer === undefined ? undefined : valueAt(this.root, pointer);
    if (pointer === undefined || target === undefined || followed.includes(pointer)) return schema;
    const marked = this.mark(target, path, [...followed, pointer]);
    if (marked === target) return schema;

    // Drafts up to 7 ignore keywords beside a `$ref`. Drop those keywords, or removing the `$ref` would
    // activate them.
    const kept = [...schema].filter(
      ([name]) => name !== '$ref' && (this.draft > 7 || nonValidatingKeyword.test(name)),
    );
    const copy = withoutIdentity(marked);
    if (copy instanceof Map && kept.every(([name]) => nonValidatingKeyword.test(name)))
      return new Map([...copy, ...kept]);
    const branches = schema.get('allOf');
    return new Map(kept).set('allOf', [...(Array.isArray(branches) ? branches : []), copy]);
  }

  /** Marks one array item by giving it a tuple entry of its own. `index` is NaN for a property name. */
  private markItem(schema: JsonObject, index: number, mark: (member: Json) => Json): JsonObject {
    if (!(index <= maxIndex)) return schema;
    const [tupleName, restName] =
      this.draft === 2020 ? ['prefixItems', 'items'] : ['items', 'additionalItems'];
    const listed = schema.get(tupleName);
    const tuple = Array.isArray(listed) ? listed : [];
    const rest = Array.isArray(listed) || this.draft === 2020 ? schema.get(restName) : listed;
    const item = tuple[index] ?? rest;
    const marked = item === undefined ? item : mark(item);
    if (marked === undefined || marked === item) return schema;
    const length = Math.max(tuple.length, index + 1);
    const result = new Map(schema).set(
      tupleName,
      Array.from({ length }, (_, at) => (at === index ? marked : (tuple[at] ?? rest ?? true))),
    );
    return rest === undefined ? result : result.set(restName, rest);
  }
}

const nonValidatingKeyword =
  /^(\$?id|\$schema|\$defs|definitions|\$comment|title|description|default|examples|readOnly|x-.*)$/;

/**
 * Marks one property. If only `patternProperties` or `additionalProperties` describes it, it gets its own
 * entry in `properties`.
 */
function markProperty(schema: JsonObject, name: string, mark: (member: Json) => Json): JsonObject {
  const properties = membersOf(schema, 'properties');
  const matching = [...membersOf(schema, 'patternProperties')].find(([source]) => matches(source, name));
  const member = properties.get(name) ?? matching?.[1] ?? schema.get('additionalProperties');
  const marked = member === undefined ? member : mark(member);
  if (marked === undefined || marked === member) return schema;
  return new Map(schema).set('properties', new Map(properties).set(name, marked));
}

function matches(source: string, name: string): boolean {
  const native = toRegExp(source);
  return native !== undefined && new Pattern(native).test(name, new Budget(Infinity));
}

/** Removes a property name (every name, for `*`) from `required` and from the dependency lists. */
function removeFromRequired(schema: JsonObject, token: string): JsonObject {
  const without = (names: Json) =>
    Array.isArray(names) ? names.filter((name) => token !== '*' && name !== token) : names;
  const result = new Map(schema);
  // Draft 4 forbids an empty list of required names.
  const isNeeded = (names: Json) => !Array.isArray(names) || names.length > 0;
  const required = without(schema.get('required') ?? []);
  if (isNeeded(required)) result.set('required', required);
  else result.delete('required');
  for (const keyword of ['dependencies', 'dependentRequired'].filter((keyword) => schema.has(keyword))) {
    const entries = Array.from(
      membersOf(schema, keyword),
      ([trigger, names]) => [trigger, without(names)] as const,
    );
    result.set(keyword, new Map(entries.filter(([, names]) => isNeeded(names))));
  }
  return equal(result, schema) ? schema : result;
}

function membersOf(schema: JsonObject, keyword: string): JsonObject {
  const members = schema.get(keyword);
  return members instanceof Map ? members : new Map<string, Json>();
}
