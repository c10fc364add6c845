import type { Source } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import type { VersionRow } from '../../store/rows.ts';
import { type Rules, ValidationTimeout, type Violation } from '../../validation/validator.ts';
import { type ErrorEntry, ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import type { Schema } from './schemas.ts';
import { versionOf, versionRow } from './versions.ts';

/** A version that has been inspected but not stored. */
export interface Candidate extends Pick<VersionRow, 'id' | 'assertFormat' | 'references' | 'migration'> {
  text: string;
  identifier: string | null;
}

/** How many faults a report gives for each of its many entries. */
export const maxReportedErrors = 10;

async function rulesOf(session: Session, version: string | Candidate): Promise<Rules> {
  const textOf = (id: string) => session.workspace.content('versions', id);
  const { text, assertFormat, references } =
    typeof version === 'string'
      ? { ...(await versionRow(session, version)), text: await textOf(version) }
      : version;
  return {
    text,
    assertFormat,
    references: await Promise.all(
      references.map(async (pin) => ({ uri: pin.uri, text: await textOf(pin.version) })),
    ),
  };
}

/** What is wrong with the content by the rules of a stored version, or of one that may be made. */
export async function violationsOf(
  session: Session,
  version: string | Candidate,
  content: string | Source,
): Promise<Violation[]> {
  const key = typeof version === 'string' ? version : version.id;
  const { text, value } = typeof content === 'string' ? { text: content, value: undefined } : content;
  try {
    return await session.workspace.validator.validate(key, () => rulesOf(session, version), text, value);
  } catch (error) {
    if (!(error instanceof ValidationTimeout)) throw error;
    const message = t`Checking this content took too long. A pattern in the schema may be too costly for it.`;
    return [{ pointer: '', message }];
  }
}

export const locate = (violations: readonly Violation[], source: Source): ErrorEntry[] =>
  violations.map((violation) => ({ ...violation, ...source.locate(violation.pointer) }));

export function checkSize(session: Session, text: string): void {
  const { maxContentBytes } = session.settings;
  if (Buffer.byteLength(text) > maxContentBytes) {
    throw new ApiError('too-large', t`Content can have at most ${maxContentBytes} bytes.`);
  }
}

export function assertValid(errors: readonly ErrorEntry[]): void {
  if (errors.length > 0) throw new ApiError('invalid', t`The content does not meet its schema.`, { errors });
}

/** Refuses content that could not start a document of this schema. */
export async function checkContent(session: Session, schema: Schema, source: Source): Promise<void> {
  checkSize(session, source.text);
  assertValid(locate(await violationsOf(session, versionOf(schema).id, source), source));
}
