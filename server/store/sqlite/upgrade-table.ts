import type { Database } from 'better-sqlite3';
import { upgradeRow } from '../row-upgrades.ts';
import type { Rows } from '../rows.ts';
import { quoteIdentifier } from './row-codec.ts';
import {
  createMissing,
  type DeclaredTable,
  hasOutdatedColumns,
  indexesSql,
  storedColumns,
  tableSql,
} from './schema.ts';

interface SchemaEntry {
  type: 'index' | 'trigger';
  name: string;
  sql: string;
}

const batchSize = 500;

/** Makes a table and its indexes match their declaration. Call it inside a transaction. */
export function upgradeTable(database: Database, table: DeclaredTable): void {
  const entries = database
    .prepare<[string], SchemaEntry>(
      "SELECT type, name, sql FROM sqlite_schema WHERE tbl_name = ? AND type != 'table' AND sql IS NOT NULL",
    )
    .all(table.name);
  const isOurs = ({ name }: SchemaEntry) => name.startsWith(`${table.name}_`);
  const drop = ({ type, name }: SchemaEntry) => database.exec(`DROP ${type} ${quoteIdentifier(name)}`);

  if (hasOutdatedColumns(database, table)) {
    // Dropping the indexes first lets the copy reuse their pages.
    entries.forEach(drop);
    rewriteRows(database, table);
    for (const entry of entries) if (!isOurs(entry)) database.exec(entry.sql);
  } else {
    const withoutSpaces = (sql: string) => sql.replace(/\s/g, '');
    const wanted = indexesSql(table).map(withoutSpaces);
    for (const entry of entries)
      if (entry.type === 'index' && isOurs(entry) && !wanted.includes(withoutSpaces(entry.sql))) drop(entry);
  }
  createMissing(database, table);
}

/** Copies the rows into a table with today's columns. Each keeps its `seq`, which its content and words refer to. */
function rewriteRows(database: Database, table: DeclaredTable): void {
  const { name, codec } = table;
  const isPacked = storedColumns(database, name).some((column) => column.includes('" BLOB'));
  // Otherwise an operator's views would follow the renamed table.
  database.pragma('legacy_alter_table = ON');
  database.exec(`ALTER TABLE ${name} RENAME TO outdated; ${tableSql(table)}`);
  database.pragma('legacy_alter_table = OFF');

  const batchAfter = database.prepare<[number], { seq: number; text: string }>(
    `SELECT seq, ${isPacked ? codec.selection : 'json'} AS text FROM outdated WHERE seq > ? ORDER BY seq LIMIT ${batchSize}`,
  );
  const insert = database.prepare(
    `INSERT INTO ${name} (seq, ${codec.columns}) VALUES (?, ${codec.placeholders})`,
  );
  let last = -Infinity;
  for (let batch = batchAfter.all(last); batch.length > 0; batch = batchAfter.all(last)) {
    for (const { seq, text } of batch) {
      const row = (isPacked ? codec.decode(text) : JSON.parse(text)) as Rows[keyof Rows];
      insert.run(seq, codec.encode(upgradeRow(name as keyof Rows, row)));
      last = seq;
    }
  }
  database.exec('DROP TABLE outdated');
}
