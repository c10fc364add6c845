import type { Source } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import { type Rules, ValidationTimeout, type Violation } from '../../validation/validator.ts';
import { type Fault, Refusal } from '../refusal.ts';
import type { Session } from '../session.ts';
import { versionRow } from './versions.ts';

async function rulesOf(session: Session, id: string): Promise<Rules> {
  const textOf = (version: string) => session.workspace.content('versions', version);
  const { assertFormat, references } = await versionRow(session, id);
  return {
    text: await textOf(id),
    assertFormat,
    references: await Promise.all(
      references.map(async ({ uri, version }) => ({ uri, text: await textOf(version) })),
    ),
  };
}

/** What is wrong with the content by the rules of a stored version. */
export async function violationsOf(session: Session, version: string, content: string): Promise<Violation[]> {
  try {
    return await session.workspace.validator.validate(version, () => rulesOf(session, version), content);
  } catch (error) {
    if (!(error instanceof ValidationTimeout)) throw error;
    const message = t`Checking this content took too long. A pattern in the schema may be too costly for it.`;
    return [{ pointer: '', message }];
  }
}

export const locate = (violations: readonly Violation[], source: Source): Fault[] =>
  violations.map((violation) => ({ ...violation, ...source.locate(violation.pointer) }));

export function checkSize(session: Session, text: string): void {
  const { maxContentBytes } = session.settings;
  if (Buffer.byteLength(text) > maxContentBytes) {
    throw new Refusal('too-large', t`Content can have at most ${maxContentBytes} bytes.`);
  }
}

export function demandValid(errors: readonly Fault[]): void {
  if (errors.length > 0) throw new Refusal('invalid', t`The content does not meet its schema.`, { errors });
}
