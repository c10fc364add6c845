import type { JsonError } from '../../../json/error.ts';
import type { Phrase } from '../../../language/phrase.ts';
import { type ErrorEntry, ApiError } from '../errors.ts';
import { maxReportedErrors } from '../schemas/checking.ts';

/** A record that could not be imported. After the first `maxDetailedFailures`, only the line number is kept. */
export interface Failure {
  line: number;
  name?: string;
  message?: Phrase;
  errors?: readonly ErrorEntry[];
}

/** What became of a record that did not fail. */
export interface Outcome {
  action: 'created' | 'updated' | 'unchanged';
  /** Whether it was stored although it does not meet the schema. */
  isInvalid?: boolean;
  /** Whether `final` was asked for, and its line is not final since nothing was saved there. */
  isLeftOpen?: boolean;
}

/** How a spreadsheet's column is read. */
export interface ColumnReport {
  /** Its letters. */
  column: string;
  header: string;
  use: 'content' | 'name' | 'revision' | 'ignored';
  /** Its place in the content. */
  pointer?: string;
  /** The values of the first rows as JSON text, and why one of them cannot be read. */
  samples: string[];
  problem?: Phrase;
}

export const maxDetailedFailures = 1000;
const maxFailures = 100_000;
const maxNameLength = 300;

function errorEntriesOf(error: ApiError | JsonError): readonly ErrorEntry[] {
  if (error instanceof ApiError) return error.details.errors?.slice(0, maxReportedErrors) ?? [];
  return [{ pointer: error.pointer ?? '', message: error.reason, line: error.line, column: error.column }];
}

/** What an import did, or in a dry run what it would do. Its size is bounded, whatever the file's. */
export class ImportReport {
  created = 0;
  updated = 0;
  unchanged = 0;
  invalid = 0;
  leftOpen = 0;
  droppedComments = false;
  columns?: ColumnReport[];
  readonly notes: Phrase[] = [];
  readonly failures: Failure[] = [];

  /** Whether so many records failed that the import gives up. */
  get isFull(): boolean {
    return this.failures.length >= maxFailures;
  }

  count({ action, isInvalid, isLeftOpen }: Outcome): void {
    this[action]++;
    if (isInvalid) this.invalid++;
    if (isLeftOpen) this.leftOpen++;
  }

  fail(line: number, name: string | undefined, error: ApiError | JsonError): void {
    if (this.failures.length >= maxDetailedFailures) {
      this.failures.push({ line });
      return;
    }
    const message = error instanceof ApiError ? error.phrase : error.reason;
    // Cloned, because a substring keeps its whole parent string in memory.
    this.failures.push(
      structuredClone({ line, name: name?.slice(0, maxNameLength), message, errors: errorEntriesOf(error) }),
    );
  }
}
