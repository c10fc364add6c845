import { JsonError } from '../../json/error.ts';
import type { Source } from '../../json/source.ts';
import { NetworkError, NotOffered, Problem, type ProblemError } from '../core/index.ts';
import { type Output, styled } from './output.ts';

export const exitCodes = {
  failed: 1,
  usage: 2,
  denied: 3,
  missing: 4,
  conflict: 5,
  invalid: 6,
  unreachable: 7,
} as const;

type Kind = keyof typeof exitCodes;

interface Details {
  /** What the user can do about it. */
  advice?: string;
  /** The user's file that the errors' pointers refer to. */
  file?: { name: string; source?: Source };
  cause?: unknown;
}

/** An error to show to the user. Its `kind` decides the exit code. */
export class CliError extends Error {
  constructor(
    readonly kind: Kind,
    message: string,
    readonly details: Details = {},
  ) {
    super(message, { cause: details.cause });
  }

  /** Converts any error to a `CliError`, and adds the given details. */
  static from(error: unknown, details: Details = {}): CliError {
    if (error instanceof CliError)
      return new CliError(error.kind, error.message, { ...error.details, ...details });
    const message = error instanceof Error ? error.message : String(error);
    const isSignedOut = error instanceof Problem && error.status === 401;
    const advice = isSignedOut ? 'Run "recension sign-in", or set RECENSION_TOKEN.' : undefined;
    return new CliError(kindOf(error), message, {
      cause: error,
      ...details,
      advice: details.advice ?? advice,
    });
  }

  /**
   * The server's validation errors, with lines and columns that refer to the user's file and not to the request
   * body.
   */
  get errors(): ProblemError[] {
    const { cause, file } = this.details;
    if (!(cause instanceof Problem)) return [];
    return cause.errors.map((error) =>
      file?.source && error.field === undefined && error.pointer !== undefined
        ? { ...error, ...file.source.locate(error.pointer) }
        : error,
    );
  }

  toJSON() {
    const { cause, advice, file } = this.details;
    const { status, type } = cause instanceof Problem ? cause : {};
    return {
      error: this.kind,
      message: this.message,
      status,
      type,
      file: file?.name,
      errors: this.errors,
      advice,
    };
  }

  print(output: Output): void {
    const { file, advice } = this.details;
    output.line(styled('red', 'error:'), file && `${file.name}:`, this.message);
    for (const { pointer, message, detail, line, column } of this.errors) {
      const location = line !== undefined && [file?.name, line, column].filter(Boolean).join(':');
      output.line(' ', styled('dim', location || undefined), styled('cyan', pointer), message ?? detail);
    }
    if (advice) output.line(advice);
  }
}

const statuses: [Kind, number[]][] = [
  ['denied', [401, 403]],
  ['missing', [404, 410]],
  ['conflict', [409, 412, 428]],
  ['invalid', [400, 413, 415, 422]],
  ['unreachable', [429, 502, 503, 504]],
];

function kindOf(error: unknown): Kind {
  if (error instanceof Problem)
    return statuses.find(([, list]) => list.includes(error.status))?.[0] ?? 'failed';
  if (error instanceof NetworkError) return 'unreachable';
  if (error instanceof NotOffered) return error.kind === 'form' ? 'denied' : 'missing';
  if (error instanceof JsonError) return error.kind === 'missing' ? 'missing' : 'invalid';
  return isFileMissing(error) ? 'missing' : 'failed';
}

const isFileMissing = (error: unknown): boolean =>
  (error as { code?: unknown } | undefined)?.code === 'ENOENT';

/** Resolves to undefined, instead of rejecting, if the file being read does not exist. */
export const ifPresent = <T>(reading: Promise<T>): Promise<T | undefined> =>
  reading.catch((error: unknown) => {
    if (isFileMissing(error)) return undefined;
    throw error;
  });
