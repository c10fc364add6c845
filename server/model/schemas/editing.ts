import type { Source } from '../../../json/source.ts';
import { t } from '../../../language/phrase.ts';
import { stampFor } from '../idempotency.ts';
import { newId } from '../ids.ts';
import { checkName, nameTaken, prepareRename, rowNamed } from '../names.ts';
import { batchesOf } from '../paging.ts';
import { assertAllowed, ApiError } from '../errors.ts';
import type { Session } from '../session.ts';
import { assertEdition, assertCanWrite, insert, setWithdrawn, update } from '../writes.ts';
import { inspectSchema, nextVersionOf, type VersionDraft } from './candidates.ts';
import type { CandidateVersion } from './checking.ts';
import { assertBreaksNothing } from './impact.ts';
import { rulesAddedBy } from './moved-rules.ts';
import { resolveSettings, type SchemaSettings } from './schema-settings.ts';
import { type Schema, schemaNamespace, schemaOf } from './schemas.ts';

export interface SchemaDraft extends Partial<SchemaSettings>, VersionDraft {
  name?: string;
  /** Lets a version be made although it makes content invalid. */
  confirm?: boolean;
  /** Has the migration take the finals along, as new finals. */
  migrateFinals?: boolean;
}

/**
 * Stores a version's row. It takes effect only once its schema lists it, so a crash in between leaves a harmless
 * orphan.
 */
async function storeVersion(
  session: Session,
  schema: string,
  number: number,
  candidate: CandidateVersion,
): Promise<void> {
  assertCanWrite(session);
  const { id, text, assertFormat, references, migration, newFiles } = candidate;
  const author = session.identity?.user.id ?? null;
  const row = { id, schema, number, author, created: Date.now(), assertFormat, references, migration };
  if (newFiles) {
    const unstamped = { requestKey: null, requestDigest: null };
    const filesRow = { ...row, ...unstamped, id: newFiles.id, references: [], migration: null };
    await session.store.versions.insert(filesRow, newFiles.text);
  }
  await session.store.versions.insert({ ...row, ...stampFor(session, 'versions') }, text);
}

export async function createSchema(
  session: Session,
  draft: SchemaDraft & { name: string; source: Source },
): Promise<Schema> {
  assertAllowed(session.rights.admin);
  const name = checkName(session, draft.name);
  const existing = await rowNamed(session, schemaNamespace, name);
  if (existing) throw nameTaken(name, await schemaOf(session, existing));
  const settings = await resolveSettings(session, draft);
  const candidate = await inspectSchema(session, draft.source, draft.assertFormat ?? true, draft.files);

  const id = newId();
  await storeVersion(session, id, 1, candidate);
  const fields = { id, name, ...settings, versions: [candidate.id], identifier: candidate.identifier };
  const row = await insert(session, 'schemas', fields);
  if (!row) throw nameTaken(name);
  return schemaOf(session, row);
}

/**
 * Withdraws the assignments of roles that leave the schema. This must come first: the roles' field rules go too,
 * and their holders would see hidden fields.
 */
async function unassignRemovedRoles(
  session: Session,
  { row }: Schema,
  kept: readonly string[],
): Promise<void> {
  const role = [...row.roles, ...row.readers].filter((id) => !kept.includes(id));
  for await (const rows of batchesOf(session.store.assignments, { schema: row.id, role, withdrawn: false })) {
    await Promise.all(rows.map(({ id }) => setWithdrawn(session, 'assignments', id, true)));
  }
}

/** Changes the name, the settings and the rules in one write. Only new rules make a new version. */
export async function reviseSchema(
  session: Session,
  schema: Schema,
  draft: SchemaDraft,
  editions?: readonly string[],
): Promise<Schema> {
  assertAllowed(schema.managed);
  assertEdition(schema.row, editions);
  const next = await nextVersionOf(session, schema, draft);
  const candidate = next.isNew ? next.candidate : undefined;
  const settings = await resolveSettings(session, draft, schema.row);
  const { fieldRules } = settings;
  const addedRules = rulesAddedBy(candidate?.migration ?? null, fieldRules);
  const name = await prepareRename(session, schemaNamespace, schema.row, draft.name);
  if (candidate) {
    assertCanWrite(session);
    if (!draft.confirm)
      await assertBreaksNothing(session, schema, {
        candidate,
        fieldRules,
        migrateFinals: draft.migrateFinals,
      });
    await storeVersion(session, schema.id, schema.row.versions.length + 1, candidate);
  }
  await unassignRemovedRoles(session, schema, [...settings.roles, ...settings.readers]);

  const row = await update(session, 'schemas', schema.id, 'changed', ({ edition, versions }) => {
    if (edition !== schema.row.edition) {
      throw new ApiError('conflict', t`Somebody else changed the schema at the same moment. Read it again.`);
    }
    const rules = candidate && { versions: [...versions, candidate.id], identifier: candidate.identifier };
    return { name, ...settings, fieldRules: [...fieldRules, ...addedRules], ...rules };
  });
  return schemaOf(session, row);
}
