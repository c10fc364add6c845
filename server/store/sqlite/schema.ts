import type { Database } from 'better-sqlite3';
import { checkFormat, formatVersion, foreignStoreError } from '../format.ts';
import { upgradeMarkId } from '../marks.ts';
import { primaryIndex } from '../plan.ts';
import { indexKeys, indexName, search, tables, type TableDefinition, type Index } from '../tables.ts';
import { configure } from './pragmas.ts';
import { quoteIdentifier, RowCodec } from './row-codec.ts';

/** Identifies a Recension store in the SQLite file header: "Rcsn" in ASCII. */
const applicationId = 0x5263736e;

export interface DeclaredTable extends TableDefinition {
  name: string;
  codec: RowCodec;
}

export const declaredTables: readonly DeclaredTable[] = Object.entries<TableDefinition>({
  ...tables,
  search,
}).map(([name, table]) => ({ ...table, name, codec: new RowCodec(name, table) }));

const header = (database: Database, field: string) => Number(database.pragma(field, { simple: true }));

/** Throws unless the file is empty or a store that this release can open. */
export function stateOf(database: Database): 'empty' | 'outdated' | 'current' {
  if (header(database, 'application_id') !== applicationId) {
    if (header(database, 'application_id') === 0 && header(database, 'schema_version') === 0) return 'empty';
    throw foreignStoreError(database.name);
  }
  const format = header(database, 'user_version');
  checkFormat(format, database.name);
  const isOutdated =
    format < formatVersion ||
    declaredTables.some((table) => hasOutdatedColumns(database, table)) ||
    database.prepare('SELECT 1 FROM marks WHERE id = ?').get(upgradeMarkId);
  return isOutdated ? 'outdated' : 'current';
}

/**
 * Configures the connection, and creates the tables and indexes unless the store needs an upgrade. One transaction
 * writes them with the format version, so set-up is idempotent, can run in several processes at once, and survives
 * a crash.
 */
export function setUp(database: Database): { needsUpgrade: boolean } {
  // Check the file before switching to WAL, which would modify another application's database.
  const state = database.transaction(stateOf)(database);
  configure(database);
  if (state === 'outdated') return { needsUpgrade: true };

  const create = database.transaction(() => {
    const stateUnderLock = stateOf(database);
    if (stateUnderLock === 'outdated') return { needsUpgrade: true };
    if (stateUnderLock === 'empty') {
      database.pragma(`application_id = ${applicationId}`);
      database.pragma(`user_version = ${formatVersion}`);
    }
    for (const table of declaredTables) createMissing(database, table);
    return { needsUpgrade: false };
  });
  return create.immediate();
}

/** The definitions of a stored table's columns, as `columnsSql` writes them. There are none if the table is missing. */
export const storedColumns = (database: Database, table: string): string[] =>
  database
    .prepare<[string], string>(
      `SELECT format('"%w" %s%s', name, type, iif("notnull", ' NOT NULL', '')) FROM pragma_table_info(?)`,
    )
    .pluck()
    .all(table);

/** Whether the table exists, and lacks one of today's columns or has it with another type. */
export function hasOutdatedColumns(database: Database, table: DeclaredTable): boolean {
  const stored = storedColumns(database, table.name);
  return stored.length > 0 && !columnsSql(table).every((column) => stored.includes(column));
}

export function createMissing(database: Database, table: DeclaredTable): void {
  database.exec(tableSql(table));
  for (const sql of indexesSql(table)) database.exec(sql.replace('INDEX', 'INDEX IF NOT EXISTS'));
  if (table.hasContent) database.exec(contentSql(table.name));
  if (table.name === 'search') database.exec(wordsSql);
}

const columnsSql = ({ codec }: DeclaredTable) =>
  codec.fields.map((field) => {
    const { type, isNullable } = codec.columnType(field);
    return `${quoteIdentifier(field)} ${type}${isNullable ? '' : ' NOT NULL'}`;
  });

export const tableSql = (table: DeclaredTable): string =>
  `CREATE TABLE IF NOT EXISTS ${table.name}
    (seq INTEGER PRIMARY KEY, ${columnsSql(table).join(', ')}, json TEXT NOT NULL) STRICT`;

export const indexesSql = ({ name, indexes }: DeclaredTable): string[] =>
  [primaryIndex, ...indexes].map((index) => indexSql(name, index));

/** An index's statement, in the form in which SQLite keeps it in `sqlite_schema`. */
function indexSql(table: string, index: Index): string {
  const { unique, whenTrue, whenSet } = index;
  const partial = whenTrue
    ? `WHERE ${quoteIdentifier(whenTrue)} = 1`
    : whenSet
      ? `WHERE ${quoteIdentifier(whenSet)} IS NOT NULL`
      : '';
  return `CREATE ${unique ? 'UNIQUE' : ''} INDEX ${indexName(table, index)}
    ON ${table} (${indexKeys(index).map(quoteIdentifier).join(', ')}) ${partial}`;
}

/** Content has a table of its own, so that reading or updating a row never touches the large text. */
const contentSql = (table: string) => `
  CREATE TABLE IF NOT EXISTS ${table}_content (seq INTEGER PRIMARY KEY, content TEXT NOT NULL) STRICT;
  CREATE TRIGGER IF NOT EXISTS ${table}_removed AFTER DELETE ON ${table}
    BEGIN DELETE FROM ${table}_content WHERE seq = old.seq; END;`;

/** The full-text index. It stores neither the text nor the positions of words, which keeps it small. */
const wordsSql = `
  CREATE VIRTUAL TABLE IF NOT EXISTS search_words USING fts5(
    words, content = '', contentless_delete = 1, detail = none, tokenize = "ascii tokenchars '_'");
  CREATE TRIGGER IF NOT EXISTS search_removed AFTER DELETE ON search
    BEGIN DELETE FROM search_words WHERE rowid = old.seq; END;`;
