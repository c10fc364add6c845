// Writes rows as a release of format 1 does, into a store that starts as a copy of that format's fixture.
// The indexes are built last, which is much quicker.
import { readFileSync, writeFileSync } from 'node:fs';
import { MongoClient } from 'mongodb';
import { isMongoUri } from '../../../server/store/open.ts';
import { Database } from '../../../server/store/sqlite/driver.ts';
import { fixture } from '../../server/store/format-1.ts';

interface Writer {
  /** A row of `search` replaces an earlier one with its id. */
  add(table: string, row, content?: string): void;
  flush(): Promise<unknown> | void;
  close(): Promise<unknown> | void;
}

const source = new Database(readFileSync(fixture('store.db')));
const values = (sql: string, ...parameters: unknown[]) =>
  source
    .prepare(sql)
    .pluck()
    .all(...parameters) as string[];
const strictTables = values("SELECT name FROM pragma_table_list WHERE type = 'table' AND strict");
const tables = strictTables.filter((name) => !name.endsWith('_content'));
const indexes = source
  .prepare<[], { name: string; table: string; sql: string }>(
    `SELECT name, tbl_name AS "table", sql FROM sqlite_schema WHERE type = 'index' AND sql IS NOT NULL`,
  )
  .all();

export const fixtureRows = () =>
  Object.fromEntries(
    tables.map((table) => [
      table,
      values(`SELECT json FROM ${table} ORDER BY seq`).map((json) => JSON.parse(json)),
    ]),
  );

const tokenOf = (word: string) =>
  word.replace(/[^a-z0-9\u0080-\uffff]/g, (one) => `_${one.charCodeAt(0).toString(16).padStart(2, '0')}`);

function sqliteWriter(path: string): Writer {
  writeFileSync(path, source.serialize(), { flag: 'wx' });
  const database = new Database(path);
  // The fixture has small pages, and a release's store has SQLite's usual ones.
  database.exec('PRAGMA page_size = 4096; VACUUM; PRAGMA synchronous = OFF; BEGIN');
  const postponed = indexes.filter(({ name }) => name !== 'search_id');
  for (const { name } of postponed) database.exec(`DROP INDEX ${name}`);

  const inserts = new Map(
    tables.map((table) => {
      const fields = values("SELECT name FROM pragma_table_info(?) WHERE name NOT IN ('seq', 'json')", table);
      const sql = `INSERT INTO ${table} VALUES (NULL, ${fields.map(() => '?').join()}, ?)`;
      return [table, { fields, statement: database.prepare(sql) }];
    }),
  );
  const insertContent = database.prepare('INSERT INTO revisions_content VALUES (?, ?)');
  const removeHit = database.prepare('DELETE FROM search WHERE id = ?');
  const insertWords = database.prepare('INSERT INTO search_words (rowid, words) VALUES (?, ?)');
  const hasHit = database.prepare('SELECT 1 FROM search WHERE id = ?');
  const newWords = new Map<number | bigint, string>();

  return {
    add(table, { words, ...row }, content) {
      const { fields, statement } = inserts.get(table)!;
      if (words && hasHit.get(row.id)) removeHit.run(row.id);
      const columns = fields.map((field) =>
        typeof row[field] === 'boolean' ? Number(row[field]) : row[field],
      );
      const { lastInsertRowid: seq } = statement.run(columns, JSON.stringify(row));
      if (content !== undefined) insertContent.run(seq, content);
      if (words) newWords.set(seq, words.map(tokenOf).join(' '));
    },
    flush() {
      for (const [seq, words] of newWords) insertWords.run(seq, words);
      newWords.clear();
    },
    close() {
      for (const { sql } of postponed) database.exec(sql);
      database.exec('COMMIT; PRAGMA journal_mode = WAL').close();
    },
  };
}

/** The MongoDB index that stands for one of SQLite's. */
function mongoIndex({ name, sql }: { name: string; sql: string }) {
  const fields = values('SELECT name FROM pragma_index_info(?)', name);
  const [, filtered, test] = /WHERE "(\w+)" (=|IS)/.exec(sql) ?? [];
  return {
    name,
    key: Object.fromEntries(fields.map((field) => [field === 'id' ? '_id' : field, 1])),
    ...(sql.includes('UNIQUE') && { unique: true }),
    ...(filtered && { partialFilterExpression: { [filtered]: test === '=' ? true : { $gte: '' } } }),
  };
}

async function mongoWriter(uri: string): Promise<Writer> {
  const client = new MongoClient(uri);
  const db = client.db();
  await db.collection('recension').insertOne({ _id: 'format', version: 1 });
  const batches = new Map<string, { _id: string }[]>(tables.map((table) => [table, []]));

  const writer: Writer = {
    add(table, { id, ...row }, content) {
      for (const map of ['values', 'preferences']) if (map in row) row[map] = JSON.stringify(row[map]);
      batches.get(table)!.push({ _id: id, ...row, ...(content !== undefined && { content }) });
    },
    async flush() {
      await db
        .collection('search')
        .deleteMany({ _id: { $in: batches.get('search')!.map(({ _id }) => _id) } });
      const filled = [...batches].filter(([, rows]) => rows.length > 0);
      await Promise.all(filled.map(([table, rows]) => db.collection(table).insertMany(rows.splice(0))));
    },
    async close() {
      for (const table of tables) {
        const own = indexes.filter((index) => index.table === table && index.name !== `${table}_id`);
        if (own.length > 0) await db.collection(table).createIndexes(own.map(mongoIndex));
      }
      await db.collection('search').createIndex({ words: 1 }, { name: 'search_words' });
      await client.close();
    },
  };

  // SQLite does not keep the words of the fixture's few search rows, so those are left out.
  for (const [table, rows] of Object.entries(fixtureRows()).filter(([table]) => table !== 'search')) {
    const hasContent = strictTables.includes(`${table}_content`);
    const contents = hasContent ? values(`SELECT content FROM ${table}_content ORDER BY seq`) : [];
    rows.forEach((row, at) => writer.add(table, row, contents[at]));
  }
  return writer;
}

export const format1Writer = async (location: string): Promise<Writer> =>
  isMongoUri(location) ? mongoWriter(location) : sqliteWriter(location);
