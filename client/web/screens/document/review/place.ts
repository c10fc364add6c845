import { childOf, childPointer, parsePointer } from '../../../../../json/pointer.ts';
import type { Json } from '../../../../../json/value.ts';
import { annotationsOf } from '../../../components/editor/form/labels.ts';
import { itemName } from '../../../components/editor/item-name.ts';
import { itemSchemas, memberSchemas } from '../../../components/editor/schema/keywords.ts';
import type { SchemaRegistry } from '../../../components/editor/schema/registry.ts';
import { bestVariant, type Choice, shapeOf } from '../../../components/editor/schema/shape.ts';
import { isReadOnly, type Subschemas } from '../../../components/editor/schema/subschemas.ts';
import { indexedText, Offsets, spansOf } from '../../../components/editor/spans/spans.ts';
import { t, tr } from '../../../language.ts';

/** A deleted item's token is its index in the base, after a minus sign. */
const indexIn = (token: string) => Math.abs(Number(token));

/** A value within a document, with what the schema says about it. */
export class Place {
  readonly subschemas: Subschemas;
  /** Set when the schema lists every value that it allows here. */
  readonly choices: Choice[] | undefined;
  #offsets?: Offsets;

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

  get #content(): Json {
    return this.parent ? this.parent.#content : (this.value ?? null);
  }

  /** The words that an item marks, if this is a list of spans. */
  #spanName(span: Json | undefined): string | undefined {
    const reference = spansOf(this.subschemas);
    if (reference === undefined) return undefined;
    this.#offsets ??= new Offsets(indexedText(this.#content, this.pointer, reference) ?? '');
    return this.#offsets.nameOf(span);
  }

  /** An item's name from its content, or a member's title or key. A plain item has only its number. */
  get name(): string {
    if (!this.parent) return tr(t`The whole content`);
    if (this.isItem) return this.parent.#spanName(this.value) ?? itemName(this.value) ?? this.position;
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
