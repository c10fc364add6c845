import type { Database } from 'better-sqlite3';
import { checkFormat, formatVersion, foreignStoreError } from '../format.ts';
import { primaryIndex } from '../plan.ts';
import { indexKeys, indexName, search, tables, type TableDefinition, type Index } from '../tables.ts';

/** Identifies a Recension store in the SQLite file header: "Rcsn" in ASCII. */
const applicationId = 0x5263736e;

export const quoteIdentifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/**
 * The fields that have SQL columns: those that are indexed. The whole row is also stored as JSON, which is
 * the fastest form to read back.
 */
export const columnsOf = (table: TableDefinition): string[] => [
  ...new Set([primaryIndex, ...table.indexes].flatMap(indexKeys)),
];

/**
 * Creates the tables and indexes. One transaction writes them with the format version, so set-up is
 * idempotent, can run in several processes at once, and survives a crash.
 */
export function setUp(database: Database): void {
  const header = (field: string) => Number(database.pragma(field, { simple: true }));
  const checkIsEmpty = () => {
    if (header('application_id') === applicationId) {
      checkFormat(header('user_version'), database.name);
      return false;
    }
    if (header('application_id') !== 0 || header('schema_version') !== 0)
      throw foreignStoreError(database.name);
    return true;
  };

  // Check the file before switching to WAL, which would modify another application's database.
  database.transaction(checkIsEmpty)();
  database.pragma('journal_mode = WAL');
  database.pragma('synchronous = FULL');
  // Purged data must not remain in the file's free pages.
  database.pragma('secure_delete = ON');
  // A commit touches a page in each index. Rarer checkpoints copy each of those pages fewer times.
  database.pragma('wal_autocheckpoint = 8000');
  database.pragma(`journal_size_limit = ${64 * 1024 * 1024}`);

  const create = database.transaction(() => {
    if (checkIsEmpty()) {
      database.pragma(`application_id = ${applicationId}`);
      database.pragma(`user_version = ${formatVersion}`);
    }
    for (const [name, table] of Object.entries({ ...tables, search })) database.exec(tableSql(name, table));
    database.exec(wordsSql);
  });
  create.immediate();
}

function tableSql(name: string, table: TableDefinition): string {
  const nullable = table.indexes.map((index) => index.whenSet);
  const columns = columnsOf(table).map(
    (field) => `${quoteIdentifier(field)} ANY${nullable.includes(field) ? '' : ' NOT NULL'}`,
  );
  return `
    CREATE TABLE IF NOT EXISTS ${name} (seq INTEGER PRIMARY KEY, ${columns.join(', ')}, json TEXT NOT NULL) STRICT;
    ${[primaryIndex, ...table.indexes].map((index) => indexSql(name, index)).join('\n')}
    ${table.hasContent ? contentSql(name) : ''}`;
}

function indexSql(table: string, index: Index): string {
  const { unique, whenTrue, whenSet } = index;
  const partial = whenTrue
    ? `WHERE ${quoteIdentifier(whenTrue)} = 1`
    : whenSet
      ? `WHERE ${quoteIdentifier(whenSet)} IS NOT NULL`
      : '';
  return `CREATE ${unique ? 'UNIQUE' : ''} INDEX IF NOT EXISTS ${indexName(table, index)}
    ON ${table} (${indexKeys(index).map(quoteIdentifier).join(', ')}) ${partial};`;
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
