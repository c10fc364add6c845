import { childOf, childPointer, isPointer, valueAt } from '../../../../../json/pointer.ts';
import { type Json, JsonNumber, type JsonObject } from '../../../../../json/value.ts';
import { shortName } from '../item-name.ts';
import { initialValueFor } from '../schema/initial-value.ts';
import { asMap, asText, declaredKeys, keywordValue, memberSchemas } from '../schema/keywords.ts';
import type { SchemaRegistry } from '../schema/registry.ts';
import { type Choice, shapeOf } from '../schema/shape.ts';
import { flatten, isWritable, type Subschemas } from '../schema/subschemas.ts';
import { parentOf } from '../text/edits.ts';

/** A stretch of a JavaScript string, in UTF-16 units. Spans in the content count code points instead. */
export interface Range {
  from: number;
  to: number;
}

/** What a list's `x-spans-of` names: a pointer from the document's root, or the key of a member beside the list. */
export const spansOf = (subschemas: Subschemas) => asText(keywordValue(subschemas, 'x-spans-of'));

/** The text that the list of spans at `pointer` indexes, if the content has it. */
export function indexedText(content: Json, pointer: string, reference: string): string | undefined {
  return asText(
    valueAt(content, isPointer(reference) ? reference : childPointer(parentOf(pointer), reference)),
  );
}

/** Converts between a text's code points and its UTF-16 units. */
export class Offsets {
  /** The unit at which each code point starts, and last the text's length. */
  readonly #units = [0];

  constructor(readonly text: string) {
    let unit = 0;
    for (const character of text) this.#units.push((unit += character.length));
  }

  /** Undefined unless the span is a stretch of the text. */
  rangeOf(span: Json | undefined): Range | undefined {
    const [from, to] = ['start', 'end'].map((key) => {
      const offset = childOf(span, key);
      return offset instanceof JsonNumber ? this.#units[Number(offset.text)] : undefined;
    });
    return from !== undefined && to !== undefined && from < to ? { from, to } : undefined;
  }

  /** The span for a range, widened to whole code points. */
  spanOf({ from, to }: Range): JsonObject {
    return new Map([
      ['start', new JsonNumber(String(this.#units.findLastIndex((unit) => unit <= from)))],
      ['end', new JsonNumber(String(this.#units.findIndex((unit) => unit >= to)))],
    ]);
  }

  quote(span: Json | undefined): string | undefined {
    const range = this.rangeOf(span);
    return range && this.text.slice(range.from, range.to);
  }

  /** Whether a span is a stretch of the text, and one with the words that the span says it has. */
  fits(span: Json): boolean {
    const quote = this.quote(span);
    return quote !== undefined && quote === (asText(childOf(span, 'text')) ?? quote);
  }

  nameOf(span: Json | undefined): string | undefined {
    const quote = this.quote(span);
    return quote && `“${shortName(quote)}”`;
  }
}

export interface Labels {
  key: string;
  choices: Choice[];
}

/** The member that says what a span is: `label`, or else the first whose texts the schema lists. */
export function labelsOf(registry: SchemaRegistry, schemas: readonly Json[]): Labels | undefined {
  const subschemas = flatten(registry, schemas);
  const found = [...declaredKeys(subschemas)].flatMap((key) => {
    const member = memberSchemas(subschemas, key);
    const { choices } = shapeOf(registry, member, undefined);
    const isLabel = choices?.some(({ value }) => typeof value === 'string') && isWritable(registry, member);
    return choices && isLabel ? [{ key, choices }] : [];
  });
  return found.find(({ key }) => key === 'label') ?? found[0];
}

/** A new item for a span: with its words if the schema declares `text`, and with whatever else is required. */
export function newSpan(
  registry: SchemaRegistry,
  schemas: readonly Json[],
  offsets: Offsets,
  range: Range,
): JsonObject {
  const span = offsets.spanOf(range);
  const subschemas = flatten(registry, schemas);
  if (declaredKeys(subschemas).has('text') && isWritable(registry, memberSchemas(subschemas, 'text')))
    span.set('text', offsets.quote(span) ?? '');
  return new Map([...span, ...asMap(initialValueFor(registry, schemas)), ...span]);
}
