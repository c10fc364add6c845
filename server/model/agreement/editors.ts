import { t } from '../../../language/phrase.ts';
import type { DocumentRow, RevisionRow } from '../../store/rows.ts';
import type { Where } from '../../store/store.ts';
import { ApiError } from '../errors.ts';
import { findNamed } from '../names.ts';
import type { Role } from '../people/roles.ts';
import type { Schema } from '../schemas/schemas.ts';
import type { Session } from '../session.ts';

/** Two roles of a schema, whose finals are compared. */
export interface RolePair {
  schema: Schema;
  roles: readonly Role[];
}

export const editorsOf = ({ roles, row }: Schema): Role[] => roles.filter(({ id }) => id !== row.decider);

/** The roles with these names or ids, or else the schema's first two editors. */
export function pairOf(schema: Schema, keys: readonly string[] | undefined): RolePair {
  if (!keys) return { schema, roles: editorsOf(schema).slice(0, 2) };
  const roles = (keys.length === 1 ? keys.join().split(',') : keys).flatMap(
    (key) => schema.roles.find(({ id }) => key === id) ?? findNamed(schema.roles, key) ?? [],
  );
  if (roles.length === 2 && roles[0] !== roles[1]) return { schema, roles };
  throw new ApiError('malformed', t`“roles” must name two of this schema's roles.`);
}

/** The finals that these roles have, in the order of the roles. */
export const finalsBy = (roles: readonly Role[], finals: readonly RevisionRow[]): RevisionRow[] =>
  roles.flatMap(({ id }) => finals.find(({ role }) => role === id) ?? []);

/** Conditions that together select the schema's documents that the user may see. */
export const visibleDocuments = (session: Session, schema: Schema): Where<DocumentRow>[] =>
  session.rights
    .scopes([schema.id])
    .map((scope) => ({ schema: scope.schema, id: scope.document, withdrawn: false }));
