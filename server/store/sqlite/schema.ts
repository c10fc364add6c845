import type { Database } from 'better-sqlite3';
import { checkFormat, formatVersion, foreignStoreError } from '../format.ts';
import { upgradeMarkId } from '../marks.ts';
import { primaryIndex } from '../plan.ts';
import type { MarkRow } from '../rows.ts';
import { indexKeys, indexName, search, tables, type TableDefinition, type Index } from '../tables.ts';
import { configure } from './pragmas.ts';

/** Identifies a Recension store in the SQLite file header: "Rcsn" in ASCII. */
const applicationId = 0x5263736e;

const declared = Object.entries<TableDefinition>({ ...tables, search });

export const quoteIdentifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/**
 * The fields that have SQL columns: those that are indexed. The whole row is also stored as JSON, which is
 * the fastest form to read back.
 */
export const columnsOf = (table: TableDefinition): string[] => [
  ...new Set([primaryIndex, ...table.indexes].flatMap(indexKeys)),
];

const header = (database: Database, field: string) => Number(database.pragma(field, { simple: true }));

/** Throws unless the file is empty or a store that this release can open. */
function stateOf(database: Database): 'empty' | 'outdated' | 'current' {
  if (header(database, 'application_id') !== applicationId) {
    if (header(database, 'application_id') === 0 && header(database, 'schema_version') === 0) return 'empty';
    throw foreignStoreError(database.name);
  }
  const format = header(database, 'user_version');
  checkFormat(format, database.name);
  const isOutdated =
    format < formatVersion || database.prepare('SELECT 1 FROM marks WHERE id = ?').get(upgradeMarkId);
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
    createMissing(database);
    return { needsUpgrade: false };
  });
  return create.immediate();
}

/** Raises the format, and makes the tables and indexes match their declarations, in one transaction. */
export function upgradeSchema(database: Database): void {
  const upgrade = database.transaction(() => {
    if (stateOf(database) === 'current') return;
    database.pragma(`user_version = ${formatVersion}`);
    for (const [name, table] of declared) dropUndeclared(database, name, table);
    createMissing(database);
    const mark: MarkRow = { id: upgradeMarkId, edition: Date.now() };
    database
      .prepare('INSERT OR IGNORE INTO marks (id, json) VALUES (?, ?)')
      .run(mark.id, JSON.stringify(mark));
  });
  upgrade.immediate();
}

const storedColumns = (database: Database, table: string) =>
  database
    .prepare<[string], { name: string; notnull: number }>('SELECT * FROM pragma_table_info(?)')
    .all(table)
    .filter(({ name }) => name !== 'seq' && name !== 'json');

const isNullable = (table: TableDefinition, field: string) =>
  table.indexes.some((index) => index.whenSet === field);

function createMissing(database: Database): void {
  for (const [name, table] of declared) {
    database.exec(tableSql(name, table));
    const stored = new Set(storedColumns(database, name).map((column) => column.name));
    for (const field of columnsOf(table)) if (!stored.has(field)) database.exec(addColumnSql(name, field));
    for (const index of [primaryIndex, ...table.indexes])
      database.exec(indexSql(name, index).replace('INDEX', 'INDEX IF NOT EXISTS'));
  }
  database.exec(wordsSql);
}

/** Drops the indexes and columns that are not declared as they are stored. An operator's own indexes stay. */
function dropUndeclared(database: Database, name: string, table: TableDefinition): void {
  const fields = columnsOf(table);
  const columns = storedColumns(database, name)
    .filter((column) => !fields.includes(column.name) || (column.notnull && isNullable(table, column.name)))
    .map((column) => quoteIdentifier(column.name));

  const withoutSpaces = (sql: string) => sql.replace(/\s/g, '');
  const wanted = [primaryIndex, ...table.indexes].map((index) => withoutSpaces(indexSql(name, index)));
  const indexes = database
    .prepare<[string], { name: string; sql: string }>(
      "SELECT name, sql FROM sqlite_schema WHERE type = 'index' AND tbl_name = ?",
    )
    .all(name)
    .filter((index) => index.name.startsWith(`${name}_`))
    .filter(({ sql }) => !wanted.includes(withoutSpaces(sql)) || columns.some((one) => sql.includes(one)));

  for (const index of indexes) database.exec(`DROP INDEX ${quoteIdentifier(index.name)}`);
  for (const column of columns) database.exec(`ALTER TABLE ${name} DROP COLUMN ${column}`);
}

function tableSql(name: string, table: TableDefinition): string {
  const columns = columnsOf(table).map(
    (field) => `${quoteIdentifier(field)} ANY${isNullable(table, field) ? '' : ' NOT NULL'}`,
  );
  return `
    CREATE TABLE IF NOT EXISTS ${name} (seq INTEGER PRIMARY KEY, ${columns.join(', ')}, json TEXT NOT NULL) STRICT;
    ${table.hasContent ? contentSql(name) : ''}`;
}

/** Adds a column, and fills it in the rows that already have the field. The others get it when they are upgraded. */
const addColumnSql = (table: string, field: string) => `
  ALTER TABLE ${table} ADD COLUMN ${quoteIdentifier(field)} ANY;
  UPDATE ${table} SET ${quoteIdentifier(field)} = json ->> '${field}' WHERE json ->> '${field}' IS NOT NULL;`;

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
