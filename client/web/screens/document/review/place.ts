import { childOf, childPointer, parsePointer } from '../../../../../json/pointer.ts';
import { stringify } from '../../../../../json/stringify.ts';
import { isContainer, type Json, JsonNumber } from '../../../../../json/value.ts';
import { annotationsOf } from '../../../components/editor/form/labels.ts';
import { itemSchemas, memberSchemas } from '../../../components/editor/schema/keywords.ts';
import type { SchemaRegistry } from '../../../components/editor/schema/registry.ts';
import { bestVariant, type Choice, shapeOf } from '../../../components/editor/schema/shape.ts';
import { isReadOnly, type Subschemas } from '../../../components/editor/schema/subschemas.ts';
import { t, tr } from '../../../language.ts';

/** The members that name an item, the most telling first. */
const namingKeys = [/^(name|title|label)$/i, /^(key|code|slug|sku|[_$@]?id)$/i];
const maxNameLength = 48;

/** A deleted item's token is its index in the base, after a minus sign. */
const indexIn = (token: string) => Math.abs(Number(token));

/** A name for an array's item, made from its content. */
function itemName(item: Json | undefined): string | undefined {
  if (!isContainer(item)) return undefined;
  const texts = [...item.entries()].flatMap(([key, value]) => {
    const text = value instanceof JsonNumber ? stringify(value) : typeof value === 'string' && value.trim();
    return text ? [{ key: String(key), text }] : [];
  });
  const named = namingKeys.flatMap((pattern) => texts.filter(({ key }) => pattern.test(key)));
  const name = (named.length > 0 ? named.slice(0, 1) : texts.slice(0, 3)).map(({ text }) => text).join(' · ');
  return name.length > maxNameLength ? `${name.slice(0, maxNameLength).toWellFormed()}…` : name || undefined;
}

/** A value within a document, with what the schema says about it. */
export class Place {
  readonly subschemas: Subschemas;
  /** Set when the schema lists every value that it allows here. */
  readonly choices: Choice[] | undefined;

  private constructor(
    readonly registry: SchemaRegistry,
    readonly schemas: readonly Json[],
    readonly value: Json | undefined,
    readonly parent?: Place,
    readonly token = '',
  ) {
    const shape = shapeOf(registry, schemas, value);
    const variant = value === undefined ? undefined : shape.variants[bestVariant(registry, shape, value)];
    this.subschemas = variant?.subschemas ?? shape.common;
    this.choices = shape.choices;
  }

  static root(registry: SchemaRegistry, content: Json): Place {
    return new Place(registry, [registry.root], content);
  }

  child(token: string, value = childOf(this.value, token)): Place {
    const schemas = Array.isArray(this.value)
      ? itemSchemas(this.subschemas, indexIn(token))
      : memberSchemas(this.subschemas, token);
    return new Place(this.registry, schemas, value, this, token);
  }

  at(pointer: string): Place {
    return parsePointer(pointer).reduce<Place>((place, token) => place.child(token), this);
  }

  /** The same place with another value in it. */
  holding(value: Json | undefined): Place {
    return new Place(this.registry, this.schemas, value, this.parent, this.token);
  }

  get pointer(): string {
    return this.parent ? childPointer(this.parent.pointer, this.token) : '';
  }

  get isItem(): boolean {
    return Array.isArray(this.parent?.value);
  }

  /** An item's number, as in `#3`. */
  get position(): string {
    return `#${indexIn(this.token) + 1}`;
  }

  get isReadOnly(): boolean {
    return isReadOnly(this.subschemas) || (this.parent?.isReadOnly ?? false);
  }

  /** An item's name from its content, or a member's title or key. A plain item has only its number. */
  get name(): string {
    if (!this.parent) return tr(t`The whole content`);
    if (this.isItem) return itemName(this.value) ?? this.position;
    // The entries of a map share one schema, whose title would not tell them apart.
    const isDeclared = this.parent.subschemas.some(
      (schema) => childOf(schema.get('properties'), this.token) !== undefined,
    );
    return (isDeclared ? annotationsOf(this.subschemas).title : undefined) ?? (this.token || '""');
  }

  /** The names from the document's top down to here, such as `sizes › C3 › price`. */
  get path(): string {
    return this.parent?.parent ? `${this.parent.path} › ${this.name}` : this.name;
  }
}
