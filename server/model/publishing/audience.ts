// Who may read what is published, and how much of it: the team, the holders of a reader's role, and for a public schema anyone.
import { t } from '../../../language/phrase.ts';
import type { DocumentRow, SchemaRow } from '../../store/rows.ts';
import { documentOf } from '../documents/documents.ts';
import { hiddenFromPublic, fieldRulesFor } from '../documents/field-rules.ts';
import type { Params } from '../entity.ts';
import { ApiError, NotFoundError } from '../errors.ts';
import { lookUp } from '../names.ts';
import { openSchema, type Schema, schemaNamespace, schemaOf } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';

export const canRead = ({ rights }: Session, row: SchemaRow): boolean =>
  rights.seesSchema(row.id) ||
  (!row.withdrawn && (rights.readsSchema(row.id) || (row.public && rights.reaches(row.id))));

export const hasPublicSchema = async ({ store }: Session): Promise<boolean> =>
  (await store.schemas.find({ where: { public: true, withdrawn: false }, limit: 1 })).length > 0;

/** Like `openSchema`, but also for those who may read only what is published. */
export async function openReadableSchema(session: Session, params: Params): Promise<Schema> {
  const row = await lookUp(session, schemaNamespace, params.schema ?? '');
  if (row && session.rights.seesSchema(row.id)) return openSchema(session, { schema: row.id });
  if (row && canRead(session, row)) return schemaOf(session, row);
  throw session.identity ? new NotFoundError('schema') : new ApiError('unauthenticated', t`Sign in first.`);
}

/** The pointers that are hidden from the user in a document's published content, or undefined if all of it is. */
export async function hiddenInPublished(
  session: Session,
  schema: Schema,
  document: DocumentRow,
): Promise<readonly string[] | undefined> {
  const { rights } = session;
  if (schema.managed) return [];
  const working = rights.rolesOn(document);
  // A reopened document is blind work again, and its last final would show the others' answers.
  if (schema.row.blind && working.length > 0 && (await documentOf(session, document)).isBlind)
    return undefined;
  const roles = [...working, ...rights.readerRolesOn(document)];
  if (roles.length > 0) return fieldRulesFor(schema, roles).hidden;
  return schema.row.public && rights.reaches(schema.id) ? hiddenFromPublic(schema) : undefined;
}
