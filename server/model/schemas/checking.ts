import { withPositions } from '../../../json/packed-source.ts';
import type { Source } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import type { VersionRow } from '../../store/rows.ts';
import { ValidationTimeoutError, type Violation } from '../../validation/validator.ts';
import { type ErrorEntry, ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import { bundleOf } from './bundles.ts';
import type { FilesRow } from './files.ts';
import type { Schema } from './schemas.ts';
import { versionOf } from './versions.ts';

/** A schema version that has been checked but not stored. */
export interface CandidateVersion extends Pick<
  VersionRow,
  'id' | 'assertFormat' | 'references' | 'migration'
> {
  text: string;
  identifier: string | null;
  /** The files that came with it, unless their row is stored already. */
  newFiles?: FilesRow;
}

/** How many errors a bulk report lists for each line or record. */
export const maxReportedErrors = 10;

/** Validates content against a stored version, given by its id, or against a candidate. */
export async function violationsOf(
  session: Session,
  version: string | CandidateVersion,
  content: string | Source,
): Promise<Violation[]> {
  const key = typeof version === 'string' ? version : version.id;
  const [text, parsed] = typeof content === 'string' ? [content] : [content.text, content];
  try {
    return await session.workspace.validator.validate(key, () => bundleOf(session, version), text, parsed);
  } catch (error) {
    if (!(error instanceof ValidationTimeoutError)) throw error;
    const message = t`Checking this content took too long. A pattern in the schema may be too costly for it.`;
    return [{ pointer: '', message }];
  }
}

export function checkSize(session: Session, text: string): void {
  const { maxContentBytes } = session.settings;
  if (Buffer.byteLength(text) > maxContentBytes) {
    throw new ApiError('too-large', t`Content can have at most ${maxContentBytes} bytes.`);
  }
}

export function assertValid(errors: readonly ErrorEntry[]): void {
  if (errors.length > 0) throw new ApiError('invalid', t`The content does not meet its schema.`, { errors });
}

/** Returns the content's errors by the schema's newest version, and throws if it is over the size limit. */
export async function errorsInContent(
  session: Session,
  schema: Schema,
  source: Source,
): Promise<ErrorEntry[]> {
  checkSize(session, source.text);
  return withPositions(await violationsOf(session, versionOf(schema).id, source), source);
}
