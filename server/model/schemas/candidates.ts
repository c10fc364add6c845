import { isDeepStrictEqual } from 'node:util';
import { JsonError } from '../../../json/error.ts';
import { readPatch } from '../../../json/patch.ts';
import { readJson, type Source } from '../../../json/source.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import { SchemaError, ValidationTimeoutError } from '../../validation/validator.ts';
import { newId } from '../ids.ts';
import { invalidField, ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import { type CandidateVersion, checkSize, locate } from './checking.ts';
import { resolveReference } from './references.ts';
import type { Schema } from './schemas.ts';
import { versionOf, versionRow } from './versions.ts';

export interface VersionDraft {
  source?: Source;
  assertFormat?: boolean;
  /** A JSON Patch that brings content up to the new version. */
  migration?: Json;
}

const maxMigrationLength = 1_000_000;

/** Checks that the source is a usable JSON Schema, and pins each of its `$ref`s to a stored version. */
export async function inspectSchema(
  session: Session,
  source: Source,
  assertFormat: boolean,
): Promise<CandidateVersion> {
  checkSize(session, source.text);
  try {
    const { identifier, references } = await session.workspace.validator.inspect(source.text, {
      assertFormat,
      lookUp: (uri, referrer) => resolveReference(session, uri, referrer),
    });
    const pins = references.map(({ uri, key }) => ({ uri, version: key }));
    return { id: newId(), text: source.text, identifier, assertFormat, references: pins, migration: null };
  } catch (error) {
    if (error instanceof ValidationTimeoutError) {
      throw new ApiError(
        'invalid',
        t`Checking this schema took too long. Make it smaller, or its patterns simpler.`,
      );
    }
    if (!(error instanceof SchemaError)) throw error;
    throw new ApiError('invalid', t`This is not a usable JSON Schema.`, {
      errors: locate(error.violations, source),
    });
  }
}

function migrationText(patch: Json = []): string | null {
  try {
    if (readPatch(patch).length === 0) return null;
  } catch (error) {
    throw error instanceof JsonError ? invalidField('migration', error.reason) : error;
  }
  const text = stringify(patch);
  if (text.length <= maxMigrationLength) return text;
  throw invalidField('migration', t`A migration can have at most ${maxMigrationLength} characters.`);
}

/** Applies a draft to the schema's newest version. `isNew` is false if neither the rules nor the migration changed. */
export async function nextVersionOf(
  session: Session,
  schema: Schema,
  draft: VersionDraft,
): Promise<{ candidate: CandidateVersion; isNew: boolean }> {
  const current = await versionRow(session, versionOf(schema).id);
  const text = await session.workspace.content('versions', current.id);
  const { assertFormat = current.assertFormat } = draft;
  const migration = migrationText(draft.migration);
  const rules =
    draft.source || assertFormat !== current.assertFormat
      ? await inspectSchema(session, draft.source ?? readJson(text), assertFormat)
      : { ...current, id: newId(), text, identifier: schema.row.identifier };
  const isNew =
    rules.text !== text ||
    assertFormat !== current.assertFormat ||
    !isDeepStrictEqual(rules.references, current.references) ||
    (migration !== null && migration !== current.migration);
  return { candidate: { ...rules, id: isNew ? rules.id : current.id, migration }, isNew };
}
