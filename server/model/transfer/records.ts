import { JsonError } from '../../../json/error.ts';
import { parsePointer, valueAt } from '../../../json/pointer.ts';
import { type Position, positionsIn } from '../../../json/position.ts';
import { readJson, createSource, type Source } from '../../../json/source.ts';
import { type Json, JsonNumber } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import type { RawRecord } from './splitter.ts';

/** JSON Pointers to the name and the content within a record. */
export interface RecordPointers {
  name?: string;
  content?: string;
}

export interface ImportRecord {
  name: string;
  /** The content. Its lines and columns are relative to the whole file. */
  source: Source;
}

const loneSurrogate = /\p{Surrogate}/u;

const isExported = (value: Json) => value instanceof Map && value.size === 2 && value.has('content');

function positionInFile(raw: RawRecord, { line = 1, column = 1 }: Partial<Position> = {}): Position {
  return { line: raw.line + line - 1, column: line === 1 ? raw.column + column - 1 : column };
}

function parseRaw(raw: RawRecord, depth: { maxDepth: number; wrapperLevels?: number }): Source {
  const { text, error } = raw;
  if (error) throw new JsonError('syntax', error, positionInFile(raw));
  if (!text.isWellFormed()) {
    const reason = t`The bytes here are not valid in the file's encoding. Save the file as UTF-8, or declare its charset.`;
    throw new JsonError(
      'encoding',
      reason,
      positionInFile(raw, positionsIn(text)(text.search(loneSurrogate))),
    );
  }
  try {
    // Lines that were copied out of an array still have their commas.
    const trimmed = text.trimEnd();
    return readJson(trimmed.endsWith('},') ? trimmed.slice(0, -1) : text, depth);
  } catch (error) {
    throw error instanceof JsonError
      ? new JsonError(error.kind, error.reason, positionInFile(raw, error))
      : error;
  }
}

/**
 * Parses a record, or throws a JsonError with its position in the file. Without pointers, an exported `{ name,
 * content }` is unwrapped.
 */
export function readRecord(raw: RawRecord, pointers: RecordPointers, maxDepth: number): ImportRecord {
  const unwraps = pointers.name === undefined && pointers.content === undefined;
  const levelsAboveContent = unwraps ? 1 : parsePointer(pointers.content ?? '').length;
  const whole = parseRaw(raw, { maxDepth, wrapperLevels: levelsAboveContent });
  const { name: namePointer = '/name', content = unwraps && isExported(whole.value) ? '/content' : '' } =
    pointers;
  // The record has no wrapper after all, so check its depth again without the extra level that was allowed for one.
  if (unwraps && content === '') parseRaw(raw, { maxDepth });
  const positionOf = (pointer: string) => positionInFile(raw, whole.locate(pointer));

  const name = valueAt(whole.value, namePointer);
  if (typeof name !== 'string' && !(name instanceof JsonNumber)) {
    const reason = t`The record has no text or number at ${namePointer} to name the document.`;
    throw new JsonError('missing', reason, positionOf(namePointer));
  }
  const value = valueAt(whole.value, content);
  if (value === undefined) {
    throw new JsonError('missing', t`The record has no content at ${content}.`, positionOf(content));
  }
  const located = {
    value,
    droppedComments: false,
    locate: (pointer: string) => positionOf(content + pointer),
  };
  return {
    name: typeof name === 'string' ? name : name.text,
    source: createSource(located, content === '' ? whole.text : undefined),
  };
}
