import { t } from '../../language/phrase.ts';
import type { Rows } from '../store/rows.ts';
import type { Tables, Where } from '../store/store.ts';
import { derivedId, idIn, isId } from './ids.ts';
import { invalidField, ApiError } from './errors.ts';
import type { Session } from './session.ts';
import type { Entity } from './entity.ts';
import { assertCanWrite } from './writes.ts';

type NamedTable = 'users' | 'roles' | 'schemas' | 'documents';

/** Where a name is unique: in its table, or for a document in its schema. */
export interface Namespace<Name extends NamedTable> {
  table: Name;
  schema?: string;
}

export function checkName(session: Session, name: string): string {
  const { maxNameLength } = session.settings;
  if (name.trim() === '') throw invalidField('name', t`A name cannot be blank.`);
  if (name === '.' || name === '..')
    throw invalidField('name', t`A name cannot be “.” or “..”, which a URL drops.`);
  if (isId(name)) throw invalidField('name', t`A name cannot be shaped like a UUID.`);
  if (!name.isWellFormed() || name.includes('\0')) {
    throw invalidField('name', t`A name must be Unicode text, without NUL or half of a surrogate pair.`);
  }
  if (name.length > maxNameLength && Array.from(name).length > maxNameLength) {
    throw invalidField('name', t`A name can have at most ${maxNameLength} characters.`);
  }
  return name;
}

export function nameTaken(name: string, holder?: Entity): ApiError {
  const message = t`The name “${name}” is taken. A withdrawn thing keeps its name, so that it can be restored.`;
  return new ApiError('name-taken', message, {
    errors: [{ field: 'name', pointer: '/name', message }],
    related: holder && [holder],
  });
}

const aliasId = ({ table, schema = '' }: Namespace<NamedTable>, name: string) =>
  derivedId(table, schema, name);

export async function rowNamed<Name extends NamedTable>(
  session: Session,
  { table, schema }: Namespace<Name>,
  name: string,
): Promise<Rows[Name] | undefined> {
  const tables: Tables = session.store;
  const where = (schema === undefined ? { name } : { schema, name }) as object as Where<Rows[Name]>;
  const [row] = await tables[table].find({ where, limit: 1 });
  return row && session.remember(table, row);
}

/** Finds a row by its id, its name, its id with a slug, or a former name, in that order. It checks no rights. */
export async function lookUp<Name extends NamedTable>(
  session: Session,
  namespace: Namespace<Name>,
  key: string,
): Promise<Rows[Name] | undefined> {
  const named = isId(key) ? undefined : await rowNamed(session, namespace, key);
  if (named) return named;
  const id = idIn(key);
  const identified = id === undefined ? undefined : await session.row(namespace.table, id);
  if (identified || isId(key)) return identified;

  const alias = await session.row('aliases', aliasId(namespace, key));
  if (alias) session.reportFormerName(key);
  return alias && session.row(namespace.table, alias.target);
}

/**
 * Checks a new name and stores the old one as an alias. The caller then commits the rename by one update.
 * If it never does, the alias is harmless, because current names are looked up first.
 */
export async function prepareRename<Name extends NamedTable>(
  session: Session,
  namespace: Namespace<Name>,
  row: Rows[Name],
  name: string | undefined,
): Promise<string> {
  if (name === undefined || name === row.name) return row.name;
  assertCanWrite(session);
  if (await rowNamed(session, namespace, checkName(session, name))) throw nameTaken(name);
  await session.store.aliases.put([
    { id: aliasId(namespace, row.name), target: row.id, edition: Date.now() },
  ]);
  return name;
}
