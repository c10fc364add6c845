// Stores of format 1, filled from the fixture. They also differ from today's in each way that a format can.
import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Database } from '../../../server/store/sqlite/driver.ts';
import { MongoClient } from 'mongodb';
import { newId } from '../../../server/model/ids.ts';
import { freshLocation, type StoreKind } from '../../support/stores.ts';

export const fixture = (name: string) => join(import.meta.dirname, '../../fixtures/format-1', name);

/** More than one batch of an upgrade. */
export const extraTokens = 520;

async function withDatabase(uri: string, work) {
  const client = new MongoClient(uri);
  return work(client.db()).finally(() => client.close());
}

/** Adds tokens that are not in the log yet, as a server that was killed leaves them. */
function addTokens(database: Database) {
  const token = JSON.parse(database.prepare('SELECT json FROM tokens').pluck().get());
  const insert = database.prepare(
    'INSERT INTO tokens (id, secretHash, user, name, pending, json) VALUES (@id, @id, @user, @name, @id, @json)',
  );
  for (let number = 0; number < extraTokens; number++) {
    const id = newId();
    const changes = [{ id, action: 'created', actor: null, time: 0 }];
    const row = {
      ...token,
      id,
      secretHash: id,
      name: `Token ${number}`,
      requestKey: null,
      pending: id,
      changes,
    };
    insert.run({ id, user: row.user, name: row.name, json: JSON.stringify(row) });
  }
}

async function copyInto(db, database: Database) {
  await db.collection('recension').insertOne({ _id: 'format', version: 1 });
  const tables = database
    .prepare("SELECT name FROM pragma_table_list WHERE type = 'table' AND strict")
    .pluck()
    .all();
  for (const table of tables.filter((name) => !/_content$|^search$/.test(name))) {
    const source = tables.includes(`${table}_content`) ? `${table} JOIN ${table}_content USING (seq)` : table;
    const rows = database
      .prepare(`SELECT * FROM ${source}`)
      .all()
      .map(({ json, content }) => {
        const { id, ...row } = JSON.parse(json);
        for (const map of ['values', 'preferences']) if (map in row) row[map] = JSON.stringify(row[map]);
        return { _id: id, ...row, ...(content && { content }) };
      });
    if (rows.length > 0) await db.collection(table).insertMany(rows);
  }
  await db.collection('roles').createIndex({ obsolete: 1 }, { name: 'roles_obsolete' });
  await db.collection('roles').createIndex({ name: 1 }, { name: 'roles_name' });
  await db.collection('roles').createIndex({ created: 1 }, { name: 'operators_own' });
}

export async function storeOfFormat1(kind: StoreKind): Promise<string> {
  const path = await freshLocation('sqlite');
  await copyFile(fixture('store.db'), path);
  const database = new Database(path);
  database.transaction(addTokens)(database);
  database.exec(`
    DROP TABLE tasks;
    DROP INDEX revisions_author_id; DROP INDEX revisions_document_author_id; ALTER TABLE revisions DROP author;
    ALTER TABLE roles ADD obsolete ANY NOT NULL DEFAULT 0; CREATE INDEX roles_obsolete ON roles (obsolete);
    DROP INDEX roles_name; CREATE INDEX roles_name ON roles (name);
    CREATE INDEX operators_own ON roles (json ->> 'created');
    DELETE FROM search;
    UPDATE progress SET status = 'final', json = json_set(json, '$.status', 'final')`);
  const location = kind === 'sqlite' ? path : await freshLocation(kind);
  if (kind === 'mongo') await withDatabase(location, (db) => copyInto(db, database));
  database.close();
  return location;
}

/** The format that the store declares, which is all that an earlier release looks at. */
export async function formatOf(location: string): Promise<number> {
  if (location.startsWith('mongodb://'))
    return withDatabase(location, async (db) => (await db.collection('recension').findOne()).version);
  const database = new Database(location);
  const format = database.pragma('user_version', { simple: true });
  database.close();
  return format;
}

/** Each index's name, and whether it is unique. */
export async function indexesOf(location: string): Promise<string[]> {
  if (location.startsWith('mongodb://')) {
    return withDatabase(location, async (db) => {
      const indexes = await Promise.all((await db.collections()).map((one) => one.indexes()));
      return indexes
        .flat()
        .flatMap(({ name, unique }) => (name === '_id_' ? [] : `${name} ${Number(!!unique)}`));
    });
  }
  const database = new Database(location);
  const sql = `SELECT i.name || ' ' || i."unique" FROM pragma_table_list t, pragma_index_list(t.name) i`;
  const indexes = database.prepare(sql).pluck().all();
  database.close();
  return indexes;
}
