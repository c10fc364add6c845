import { type Phrase, translate, t } from '../language/phrase.ts';
import type { Position } from './position.ts';

export type JsonErrorKind =
  | 'syntax'
  | 'encoding'
  | 'too-deep'
  /** Small input that would grow without bound, by YAML aliases or a patch's copies. */
  | 'too-large'
  /** Not a JSON Pointer. */
  | 'pointer'
  /** A valid pointer to a value that does not exist. */
  | 'missing'
  /** Not a JSON Patch. */
  | 'patch'
  /** A well-formed patch that does not apply to this value. */
  | 'patch-failed'
  /** A resolution that cannot be applied to its merge conflict. */
  | 'resolution'
  /** An edit that would write or lose a hidden value. */
  | 'hidden';

/** An error in a user's JSON, YAML, pointer or patch, with a translatable reason and the location. */
export class JsonError extends Error {
  override readonly name = 'JsonError';
  /** The whole message: the reason, after the line and column if there are any. */
  readonly phrase: Phrase;
  readonly pointer?: string;
  readonly line?: number;
  readonly column?: number;

  constructor(
    readonly kind: JsonErrorKind,
    readonly reason: Phrase,
    { pointer, line, column }: Partial<Position> & { pointer?: string } = {},
  ) {
    const phrase = line && column ? t`Line ${line}, column ${column}: ${reason}` : reason;
    super(translate(phrase));
    this.phrase = phrase;
    this.pointer = pointer;
    this.line = line;
    this.column = column;
  }
}
