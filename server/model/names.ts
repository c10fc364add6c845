import { t } from '../../language/phrase.ts';
import type { NamedRow, Rows } from '../store/rows.ts';
import { sortKeyOf } from '../store/sort-key.ts';
import type { Column, Table, Tables, Where } from '../store/store.ts';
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

/** Whether two names are canonically equivalent in Unicode, as a composed and a decomposed accent are. */
export const isSameName = (a: string, b: string): boolean => a === b || a.normalize() === b.normalize();

/** The item with exactly this name, or else the first with an equivalent one. */
export const findNamed = <Item extends { name: string }>(
  items: readonly Item[],
  name: string,
): Item | undefined =>
  items.find((item) => item.name === name) ?? items.find((item) => isSameName(item.name, name));

/** The characters that may have another spelling. In ASCII those are three: K is also the Kelvin sign, for example. */
const respellable = /[^ -~]|[K;`]/;
const rowsPerRead = 100;

/** The rows whose names are equivalent to this one, oldest first. Such names share a sort key, which is indexed. */
export async function rowsWithSameName<R extends NamedRow>(
  table: Table<R>,
  name: string,
  schema?: string | readonly string[],
): Promise<R[]> {
  const sortKey = sortKeyOf(name);
  const where = { sortKey, schema } as object as Where<R>;
  const order = ['sortKey', 'id'] as Column<R>[];
  const found: R[] = [];
  for (let after: string[] | undefined; ;) {
    const rows = await table.find({ where, order, after, limit: rowsPerRead });
    found.push(...rows.filter((row) => isSameName(row.name, name)));
    const last = rows[rowsPerRead - 1];
    if (!last) return found;
    after = [sortKey, last.id];
  }
}

/** Reads the row with exactly this name, or else the oldest with an equivalent one. */
export async function readNamed<Name extends NamedTable>(
  tables: Tables,
  { table, schema }: Namespace<Name>,
  name: string,
): Promise<Rows[Name] | undefined> {
  const where = (schema === undefined ? { name } : { schema, name }) as object as Where<Rows[Name]>;
  const [exact] = await tables[table].find({ where, limit: 1 });
  if (exact || !respellable.test(name)) return exact;
  const [equivalent] = await rowsWithSameName(tables[table], name, schema);
  return equivalent;
}

export async function rowNamed<Name extends NamedTable>(
  session: Session,
  namespace: Namespace<Name>,
  name: string,
): Promise<Rows[Name] | undefined> {
  const row = await readNamed(session.store, namespace, name);
  return row && session.remember(namespace.table, row);
}

/** Checks a name before an insert. The unique index then refuses the very same name, but not an equivalent one. */
export async function checkNewName(
  session: Session,
  namespace: Namespace<NamedTable>,
  name: string,
): Promise<void> {
  if (await rowNamed(session, namespace, checkName(session, name))) throw nameTaken(name);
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

  const spellings = [...new Set([key, key.normalize('NFC'), key.normalize('NFD')])];
  const aliases = await Promise.all(
    spellings.map((name) => session.row('aliases', aliasId(namespace, name))),
  );
  const alias = aliases.find((found) => found !== undefined);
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
  const holder = await rowNamed(session, namespace, checkName(session, name));
  if (holder && holder.id !== row.id) throw nameTaken(name);
  await session.store.aliases.put([
    { id: aliasId(namespace, row.name), target: row.id, edition: Date.now() },
  ]);
  return name;
}
