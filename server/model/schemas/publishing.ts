import { isDeepStrictEqual } from 'node:util';
import { readJson, type Source } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import type { VersionRow } from '../../store/rows.ts';
import { SchemaError } from '../../validation/validator.ts';
import { stampFor } from '../idempotency.ts';
import { newId } from '../ids.ts';
import { checkName, nameTaken, prepareRename, rowNamed } from '../names.ts';
import { demand, Refusal } from '../refusal.ts';
import type { Session } from '../session.ts';
import { demandEdition, demandWriting, insert, update } from '../writes.ts';
import { checkSize, locate } from './checking.ts';
import { resolveReference } from './references.ts';
import { resolveSettings, type SchemaSettings } from './schema-settings.ts';
import { type Schema, schemaNamespace, schemaOf } from './schemas.ts';
import { versionOf, versionRow } from './versions.ts';

export interface SchemaDraft extends Partial<SchemaSettings> {
  name?: string;
  source?: Source;
  assertFormat?: boolean;
}

/** A version that has been checked but not stored. */
interface Candidate extends Pick<VersionRow, 'id' | 'assertFormat' | 'references'> {
  text: string;
  identifier: string | null;
}

async function inspect(session: Session, source: Source, assertFormat: boolean): Promise<Candidate> {
  checkSize(session, source.text);
  try {
    const { identifier, references } = await session.workspace.validator.inspect(source.text, {
      assertFormat,
      lookUp: (uri, referrer) => resolveReference(session, uri, referrer),
    });
    const pins = references.map(({ uri, key }) => ({ uri, version: key }));
    return { id: newId(), text: source.text, identifier, assertFormat, references: pins };
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    throw new Refusal('invalid', t`This is not a usable JSON Schema.`, {
      errors: locate(error.violations, source),
    });
  }
}

/** The version does not exist until its schema lists it, so a crash after this leaves only an unseen row. */
async function storeVersion(
  session: Session,
  schema: string,
  number: number,
  candidate: Candidate,
): Promise<void> {
  demandWriting(session);
  const { id, text, assertFormat, references } = candidate;
  const author = session.identity?.user.id ?? null;
  const row = { id, schema, number, author, created: Date.now(), assertFormat, references, migration: null };
  await session.store.versions.insert({ ...row, ...stampFor(session, 'versions') }, text);
}

export async function createSchema(
  session: Session,
  draft: SchemaDraft & { name: string; source: Source },
): Promise<Schema> {
  demand(session.rights.admin);
  const name = checkName(session, draft.name);
  const holder = await rowNamed(session, schemaNamespace, name);
  if (holder) throw nameTaken(name, await schemaOf(session, holder));
  const settings = await resolveSettings(session, draft);
  const candidate = await inspect(session, draft.source, draft.assertFormat ?? true);

  const id = newId();
  await storeVersion(session, id, 1, candidate);
  const fields = { id, name, ...settings, versions: [candidate.id], identifier: candidate.identifier };
  const row = await insert(session, 'schemas', fields);
  if (!row) throw nameTaken(name);
  return schemaOf(session, row);
}

/** Undefined when the draft leaves the rules as they are. */
async function successorOf(
  session: Session,
  current: VersionRow,
  draft: SchemaDraft,
): Promise<Candidate | undefined> {
  const { assertFormat = current.assertFormat } = draft;
  if (!draft.source && assertFormat === current.assertFormat) return undefined;
  const text = await session.workspace.content('versions', current.id);
  const candidate = await inspect(session, draft.source ?? readJson(text), assertFormat);
  const isSame =
    candidate.text === text &&
    assertFormat === current.assertFormat &&
    isDeepStrictEqual(candidate.references, current.references);
  return isSame ? undefined : candidate;
}

/** Changes the name, the settings and the rules in one write. Only new rules make a new version. */
export async function reviseSchema(
  session: Session,
  schema: Schema,
  draft: SchemaDraft,
  editions?: readonly string[],
): Promise<Schema> {
  demand(schema.managed);
  demandEdition(schema.row, editions);
  const current = await versionRow(session, versionOf(schema).id);
  const candidate = await successorOf(session, current, draft);
  const settings = await resolveSettings(session, draft, schema.row);
  const name = await prepareRename(session, schemaNamespace, schema.row, draft.name);
  if (candidate) await storeVersion(session, schema.id, current.number + 1, candidate);

  const row = await update(session, 'schemas', schema.id, 'changed', ({ edition, versions }) => {
    if (edition !== schema.row.edition) {
      throw new Refusal('conflict', t`Somebody else changed the schema at the same moment. Read it again.`);
    }
    const rules = candidate && { versions: [...versions, candidate.id], identifier: candidate.identifier };
    return { name, ...settings, ...rules };
  });
  return schemaOf(session, row);
}
