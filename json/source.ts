import { t } from '../language/phrase.ts';
import { JsonError } from './error.ts';
import type { DepthOptions } from './limits.ts';
import { Parser } from './parse.ts';
import { childPointer, parsePointer } from './pointer.ts';
import { positionsIn, type Outline, type Position } from './position.ts';
import { stringify } from './stringify.ts';
import type { Json } from './value.ts';

/** A value that remembers the text it came from. */
export interface Source {
  readonly value: Json;
  /** The value as compact JSON. */
  readonly text: string;
  readonly droppedComments: boolean;
  /** Where the value at a pointer starts, or else its nearest ancestor. Nothing if there was no text. */
  readonly locate: (pointer: string) => Position | undefined;
}

export function readJson(text: string, options: DepthOptions = {}): Source {
  const parser = new Parser(text, options);
  const value = parser.document();
  const locate = locator(text, (outline) => new Parser(text, options).document(outline));
  const compact = parser.isCompact && text.isWellFormed() ? text : undefined;
  return source({ value, droppedComments: parser.sawComments, locate }, compact);
}

/** The source of a value that was never text. */
export function sourceOf(value: Json): Source {
  return source({ value, droppedComments: false, locate: () => undefined });
}

/** A member of an object. Its places are still those in the whole text. */
export function memberOf(whole: Source, key: string): Source {
  const value = whole.value instanceof Map ? whole.value.get(key) : undefined;
  const pointer = childPointer('', key);
  if (value === undefined) throw new JsonError('missing', t`There is no value at ${pointer}.`, { pointer });
  const { droppedComments } = whole;
  return source({ value, droppedComments, locate: (rest) => whole.locate(pointer + rest) });
}

/** Completes a source with its compact text, written when it is first asked for. */
export function source({ value, droppedComments, locate }: Omit<Source, 'text'>, compact?: string): Source {
  return {
    value,
    droppedComments,
    locate,
    get text() {
      return (compact ??= stringify(value));
    },
  };
}

/** Places are needed only for errors, so `trace` fills in the outline when the first is asked for. */
export function locator(text: string, trace: (outline: Outline) => void): Source['locate'] {
  const root: Outline = { offset: 0 };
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
