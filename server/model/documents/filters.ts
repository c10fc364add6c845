import type { DocumentRow } from '../../store/rows.ts';
import { idIn, isId } from '../ids.ts';
import { findNamed, lookUp, rowsWithSameName } from '../names.ts';
import { allOf } from '../paging.ts';
import type { Scope } from '../people/rights.ts';
import type { Session } from '../session.ts';
import { isVisible } from './documents.ts';

/** A list's filters. Each holds names or ids, of which one must match. */
export interface Filters {
  schema?: readonly string[];
  document?: readonly string[];
  role?: readonly string[];
}

/** The ids of the rows that the keys name. A key that names nothing matches nothing. */
export async function idsOf(
  session: Session,
  table: 'schemas' | 'roles' | 'users',
  keys: readonly string[] | undefined,
): Promise<string[] | undefined> {
  if (!keys) return undefined;
  // A former name in a filter is no reason to redirect the list.
  const quiet = session.with({ onFormerName: undefined });
  const rows = await Promise.all(keys.map((key) => lookUp(quiet, { table }, key)));
  return [...new Set(rows.flatMap((row) => row?.id ?? []))];
}

/** The document that has this name in each of the schemas. */
async function oneInEachSchema(session: Session, name: string, schemas?: readonly string[]) {
  const bySchema = new Map<string, DocumentRow[]>();
  for (const row of await rowsWithSameName(session.store.documents, name, schemas))
    bySchema.set(row.schema, [...(bySchema.get(row.schema) ?? []), row]);
  return [...bySchema.values()].flatMap((rows) => findNamed(rows, name) ?? []);
}

async function documentsNamed(
  session: Session,
  key: string,
  schema?: readonly string[],
): Promise<DocumentRow[]> {
  const named = isId(key) ? [] : await oneInEachSchema(session, key, schema);
  const identified = named.length > 0 ? undefined : await session.row('documents', idIn(key) ?? '');
  const rows = identified ? [identified] : named;
  return rows.filter((row) => isVisible(session, row) && (schema?.includes(row.schema) ?? true));
}

async function schemasWith(session: Session, roles: readonly string[], among?: string[]) {
  const all = await allOf(session.store.schemas, { id: among ?? session.rights.visibleSchemas() });
  const having = all.filter((schema) => schema.roles.some((role) => roles.includes(role)));
  return having.length === all.length ? among : having.map(({ id }) => id);
}

/**
 * Turns the filters on schema and document into scopes that the user may see and that an index can serve.
 * With `roles`, which are ids, schemas that have none of those roles are left out.
 */
export async function scopesOf(
  session: Session,
  filters: Filters,
  roles?: readonly string[],
): Promise<Scope[]> {
  const schemas = await idsOf(session, 'schemas', filters.schema);
  if (!filters.document)
    return session.rights.scopes(roles ? await schemasWith(session, roles, schemas) : schemas);
  const found = await Promise.all(filters.document.map((key) => documentsNamed(session, key, schemas)));
  return [{ document: [...new Set(found.flat().map(({ id }) => id))] }];
}
