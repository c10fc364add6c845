import { JsonError } from '../../../json/error.ts';
import { parsePointer, valueAt } from '../../../json/pointer.ts';
import { type Position, positionsIn } from '../../../json/position.ts';
import { readJson, createSource, type Source } from '../../../json/source.ts';
import { type Json, JsonNumber } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import type { Progress } from '../jobs/progress.ts';
import type { ImportReport } from './import-report.ts';
import type { RawRecord } from './splitter.ts';

export interface RecordOptions {
  /** JSON Pointers to the name and the content within a record. */
  name?: string;
  content?: string;
  /** Whether a record may lack a name. */
  generateNames?: boolean;
  /** Whether the import saves changed records in a line. */
  updates?: boolean;
}

export interface ImportRecord {
  /** Absent if one is to be generated. */
  name?: string;
  /** What the name may have been before a spreadsheet took it for a number. */
  formerSpellings?: readonly string[];
  /** The id of the revision that the record was exported from, where the file says so. */
  revision?: string;
  /**
   * The content, with lines and columns that are relative to the whole file. A spreadsheet's row is read as changes
   * to the `current` content, if there is one.
   */
  contentOver: (current?: Json) => Source;
}

/** A record in a file. `read` throws if it is faulty, and `size` is its length in characters. */
export interface RecordEntry {
  line: number;
  size: number;
  read: () => ImportRecord;
}

/** Reads a file's records, and adds to the report what the sender should know about the file. */
export type RecordReader = (report: ImportReport, progress: Progress) => AsyncIterable<RecordEntry>;

const loneSurrogate = /\p{Surrogate}/u;

/** The members that `view=detail` adds to an export's records. */
export const detailMembers = ['document', 'revision', 'final', 'hidden'];

/** Whether a record is one that an export wrote. One that updates may have dropped some details. */
function isExported(value: Json, { updates }: RecordOptions): boolean {
  if (!(value instanceof Map && value.has('name') && value.has('content'))) return false;
  const details = detailMembers.filter((member) => value.has(member)).length;
  return (
    value.size === 2 + details && (updates === true || details === 0 || details === detailMembers.length)
  );
}

function nameIn(value: Json | undefined, { generateNames }: RecordOptions): string | undefined | false {
  if (value instanceof JsonNumber) return value.text;
  const isBlank = value === undefined || value === null || (typeof value === 'string' && !value.trim());
  if (isBlank && generateNames) return undefined;
  return typeof value === 'string' && value;
}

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
export function readRecord(raw: RawRecord, options: RecordOptions, maxDepth: number): ImportRecord {
  const unwraps = options.name === undefined && options.content === undefined;
  const levelsAboveContent = unwraps ? 1 : parsePointer(options.content ?? '').length;
  const whole = parseRaw(raw, { maxDepth, wrapperLevels: levelsAboveContent });
  const wasExported = isExported(whole.value, options);
  const { name: namePointer = '/name', content = unwraps && wasExported ? '/content' : '' } = options;
  // The record has no wrapper after all, so check its depth again without the extra level that was allowed for one.
  if (unwraps && content === '') parseRaw(raw, { maxDepth });
  const positionOf = (pointer: string) => positionInFile(raw, whole.locate(pointer));

  const name = nameIn(valueAt(whole.value, namePointer), options);
  if (name === false) {
    const reason = t`The record has no text or number at ${namePointer} to name the document. Point “name” elsewhere, or ask for “generateNames”.`;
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
  const source = createSource(located, content === '' ? whole.text : undefined);
  const revision = wasExported ? valueAt(whole.value, '/revision') : undefined;
  return { name, revision: typeof revision === 'string' ? revision : undefined, contentOver: () => source };
}
