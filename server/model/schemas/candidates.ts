import { isDeepStrictEqual } from 'node:util';
import { JsonError } from '../../../json/error.ts';
import { readPatch } from '../../../json/patch.ts';
import { childPointer } from '../../../json/pointer.ts';
import { SchemaFiles } from '../../../json/schema-files.ts';
import { readJson, type Source } from '../../../json/source.ts';
import { stringify } from '../../../json/stringify.ts';
import type { Json } from '../../../json/value.ts';
import { t } from '../../../language/phrase.ts';
import { SchemaError, ValidationTimeoutError } from '../../validation/validator.ts';
import { newId } from '../ids.ts';
import { invalidField, ApiError, type ErrorEntry } from '../errors.ts';
import type { Session } from '../session.ts';
import { type CandidateVersion, checkSize } from './checking.ts';
import {
  type FilesDraft,
  filesOf,
  type FilesRow,
  type Pin,
  pinsTo,
  reachableFiles,
  schemasIn,
} from './files.ts';
import { resolveReference, versionNamedBy } from './references.ts';
import type { Schema } from './schemas.ts';
import { versionOf, versionRow } from './versions.ts';

export interface VersionDraft {
  source?: Source;
  /** Without any, a new version keeps the files of the last. */
  files?: FilesDraft;
  assertFormat?: boolean;
  /** A JSON Patch that brings content up to the new version. */
  migration?: Json;
}

const maxMigrationLength = 1_000_000;

/** The files that a schema needs, of those that were sent or else of the last version's. Undefined if it needs none. */
async function neededFiles(
  session: Session,
  source: Source,
  { path, sources }: FilesDraft,
  last?: FilesRow,
): Promise<FilesRow | undefined> {
  const kept = new Map(last && schemasIn(last));
  if (last) kept.delete(last.mainPath);
  const sent = sources && Array.from(sources, ([name, { value }]): [string, Json] => [name, value]);
  const copyOfMain = [...(sources ?? [])].find(([, { text }]) => text === source.text)?.[0];
  const mainPath = path ?? copyOfMain ?? last?.mainPath ?? '';
  const others = sent ?? [...kept];
  if (others.length === 0 && mainPath === '') return undefined;

  const files = new SchemaFiles(mainPath, [...others, [mainPath, source.value]]);
  // A reference keeps leading where it has led: to a stored schema that answers it, unless the last version had the file.
  const keptFiles = new SchemaFiles('', kept);
  const needed = await reachableFiles(files, async (reference, target) => {
    if (kept.has(target) || keptFiles.hasIdentifier(reference.uri)) return false;
    return (await versionNamedBy(session, reference.uri)) !== undefined;
  });
  const targets = files
    .referencesIn(mainPath)
    .flatMap((reference) => files.resolve(mainPath, reference) ?? []);
  if (!targets.some((target) => needed.has(target.path))) return undefined;
  const text = stringify(needed);
  checkSize(session, text);
  return { id: text === last?.text ? last.id : newId(), mainPath, text };
}

function schemaErrorOf(
  { violations, missing }: SchemaError,
  source: Source,
  { sources }: FilesDraft,
): ApiError {
  const errors = violations.map(({ file, pointer, message }): ErrorEntry => {
    if (file === undefined) return { pointer, message, ...source.locate(pointer) };
    const { line, column } = sources?.get(file)?.locate(pointer) ?? {};
    const located = line && column ? t`Line ${line}, column ${column}: ${message}` : message;
    return { field: 'files', pointer: childPointer('', file) + pointer, message: t`In ${file}: ${located}` };
  });
  const message =
    missing.length === 0
      ? t`This is not a usable JSON Schema.`
      : t`This schema refers to others that are missing: ${missing.join(', ')}. Send their files with it, or store them first.`;
  return new ApiError('invalid', message, { errors });
}

/** Adds the pins to a schema's own files, and to the files of the stored schemas that it refers to. */
async function withFilePins(session: Session, stored: Pin[], own?: FilesRow): Promise<Pin[]> {
  const pins = [...stored, ...(own ? pinsTo(own, '') : [])];
  for (const { uri, version } of stored) {
    const files = await filesOf(session, (await versionRow(session, version)).references);
    if (files) pins.push(...pinsTo(files, uri).filter((pin) => pins.every((other) => other.uri !== pin.uri)));
  }
  return pins;
}

/**
 * Checks that the source is a usable JSON Schema, and pins each of its `$ref`s to one of its files or to a stored
 * version. `lastFiles` are those of the version before it.
 */
export async function inspectSchema(
  session: Session,
  source: Source,
  assertFormat: boolean,
  sent: FilesDraft = {},
  lastFiles?: FilesRow,
): Promise<CandidateVersion> {
  const { text } = source;
  checkSize(session, text);
  const files = await neededFiles(session, source, sent, lastFiles);
  try {
    const { identifier, references } = await session.workspace.validator.inspect(text, {
      assertFormat,
      files,
      lookUp: (uri, referrer) => resolveReference(session, uri, referrer),
    });
    const pins = await withFilePins(
      session,
      references.map(({ uri, key }) => ({ uri, version: key })),
      files,
    );
    const newFiles = files?.id === lastFiles?.id ? undefined : files;
    return { id: newId(), text, identifier, assertFormat, references: pins, newFiles, migration: null };
  } catch (error) {
    if (error instanceof ValidationTimeoutError) {
      throw new ApiError(
        'invalid',
        t`Checking this schema took too long. Make it smaller, or its patterns simpler.`,
      );
    }
    throw error instanceof SchemaError ? schemaErrorOf(error, source, sent) : error;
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
    draft.source || draft.files || assertFormat !== current.assertFormat
      ? await inspectSchema(
          session,
          draft.source ?? readJson(text),
          assertFormat,
          draft.files,
          await filesOf(session, current.references),
        )
      : { ...current, id: newId(), text, identifier: schema.row.identifier };
  const isNew =
    rules.text !== text ||
    assertFormat !== current.assertFormat ||
    !isDeepStrictEqual(rules.references, current.references) ||
    (migration !== null && migration !== current.migration);
  return { candidate: { ...rules, id: isNew ? rules.id : current.id, migration }, isNew };
}
