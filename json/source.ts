import { type Phrase, t } from '../language/phrase.ts';
import { JsonError } from './error.ts';
import type { DepthOptions } from './limits.ts';
import { Parser } from './parse.ts';
import { childPointer, parsePointer } from './pointer.ts';
import { type OffsetTree, type Position, positionsIn } from './position.ts';
import { stringify } from './stringify.ts';
import type { Json } from './value.ts';

/** A parsed value that can map pointers back to positions in its source text, for error messages. */
export interface Source {
  readonly value: Json;
  /** The value as compact JSON. */
  readonly text: string;
  readonly droppedComments: boolean;
  /** What the sender should know about values that reading changed, such as YAML's `01234`. */
  readonly notes: readonly Phrase[];
  /**
   * The position of the value at a pointer, or else of its nearest ancestor. Undefined if the value was not
   * parsed from text.
   */
  readonly locate: (pointer: string) => Position | undefined;
}

export function readJson(text: string, options: DepthOptions = {}): Source {
  const parser = new Parser(text, options);
  const value = parser.document();
  const locate = jsonLocator(text, options);
  const compact = parser.isCompact && text.isWellFormed() ? text : undefined;
  return createSource({ value, droppedComments: parser.sawComments, locate }, compact);
}

export const jsonLocator = (text: string, options: DepthOptions): Source['locate'] =>
  locator(text, (offsets) => new Parser(text, options).document(offsets));

/** Wraps a value that was not parsed from text, and so has no positions. */
export function sourceOf(value: Json): Source {
  return createSource({ value, droppedComments: false, locate: () => undefined });
}

/** The `Source` of one member of an object. Its positions still refer to the whole text. */
export function memberOf(whole: Source, key: string): Source {
  const value = whole.value instanceof Map ? whole.value.get(key) : undefined;
  const pointer = childPointer('', key);
  if (value === undefined) throw new JsonError('missing', t`There is no value at ${pointer}.`, { pointer });
  const { droppedComments, notes } = whole;
  return createSource({ value, droppedComments, notes, locate: (rest) => whole.locate(pointer + rest) });
}

type SourceParts = Omit<Source, 'text' | 'notes'> & Partial<Pick<Source, 'notes'>>;

/** A class, because an object literal with a getter is slow both to make and to read. */
class LazySource implements Source {
  readonly value: Json;
  readonly droppedComments: boolean;
  readonly notes: readonly Phrase[];
  readonly locate: Source['locate'];
  #text?: string;

  constructor({ value, droppedComments, notes = [], locate }: SourceParts, compact?: string) {
    this.value = value;
    this.droppedComments = droppedComments;
    this.notes = notes;
    this.locate = locate;
    this.#text = compact;
  }

  get text(): string {
    return (this.#text ??= stringify(this.value));
  }
}

/** Builds a `Source` whose `text` is serialised lazily, unless `compact` already provides it. */
export const createSource = (parts: SourceParts, compact?: string): Source => new LazySource(parts, compact);

/**
 * Builds a `locate` function. Positions are needed only for errors, so `trace` parses the text again to record
 * offsets on the first call.
 */
export function locator(text: string, trace: (offsets: OffsetTree) => void): Source['locate'] {
  const root: OffsetTree = { offset: 0 };
  let positionAt: ((offset: number) => Position) | undefined;
  return (pointer) => {
    if (!positionAt) {
      trace(root);
      positionAt = positionsIn(text);
    }
    let nearest = root;
    for (const token of parsePointer(pointer)) {
      const child = nearest.children?.get(token);
      if (!child) break;
      nearest = child;
    }
    return positionAt(nearest.offset);
  };
}
