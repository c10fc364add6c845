import { JsonError } from '../../../json/error.ts';
import { parsePointer, valueAt } from '../../../json/pointer.ts';
import { type Position, positionsIn } from '../../../json/position.ts';
import { readJson, source, type Source } from '../../../json/source.ts';
import { type Json, JsonNumber } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import type { Piece } from './splitter.ts';

/** Pointers into a record. */
export interface Picks {
  name?: string;
  content?: string;
}

export interface ImportRecord {
  name: string;
  /** Its places are those in the whole file. */
  source: Source;
}

const halfOfPair = /\p{Surrogate}/u;

const isExported = (value: Json) => value instanceof Map && value.size === 2 && value.has('content');

function inFile(piece: Piece, { line = 1, column = 1 }: Partial<Position> = {}): Position {
  return { line: piece.line + line - 1, column: line === 1 ? piece.column + column - 1 : column };
}

function parsePiece(piece: Piece, maxDepth: number): Source {
  const { text, fault } = piece;
  if (fault) throw new JsonError('syntax', fault, inFile(piece));
  if (!text.isWellFormed()) {
    const reason = t`The bytes here are not valid in the file's encoding. Save the file as UTF-8, or declare its charset.`;
    throw new JsonError('encoding', reason, inFile(piece, positionsIn(text)(text.search(halfOfPair))));
  }
  try {
    // Lines that were copied out of an array still have their commas.
    const trimmed = text.trimEnd();
    return readJson(trimmed.endsWith('},') ? trimmed.slice(0, -1) : text, { maxDepth });
  } catch (error) {
    throw error instanceof JsonError ? new JsonError(error.kind, error.reason, inFile(piece, error)) : error;
  }
}

/** Throws a JsonError with its place in the file. Without any pointer, a record that an export wrote is unwrapped. */
export function readRecord(piece: Piece, picks: Picks, maxDepth: number): ImportRecord {
  const unwraps = picks.name === undefined && picks.content === undefined;
  const levelsAboveContent = unwraps ? 1 : parsePointer(picks.content ?? '').length;
  const whole = parsePiece(piece, maxDepth + levelsAboveContent);
  const { name: namePointer = '/name', content = unwraps && isExported(whole.value) ? '/content' : '' } =
    picks;
  // The record turned out to be its own content, which may not have the level that was allowed for a wrapper.
  if (unwraps && content === '') parsePiece(piece, maxDepth);
  const placeOf = (pointer: string) => inFile(piece, whole.locate(pointer));

  const name = valueAt(whole.value, namePointer);
  if (typeof name !== 'string' && !(name instanceof JsonNumber)) {
    const reason = t`The record has no text or number at ${namePointer} to name the document.`;
    throw new JsonError('missing', reason, placeOf(namePointer));
  }
  const value = valueAt(whole.value, content);
  if (value === undefined) {
    throw new JsonError('missing', t`The record has no content at ${content}.`, placeOf(content));
  }
  const located = { value, droppedComments: false, locate: (pointer: string) => placeOf(content + pointer) };
  return {
    name: typeof name === 'string' ? name : name.text,
    source: source(located, content === '' ? whole.text : undefined),
  };
}
