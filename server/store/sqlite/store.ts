import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Database } from './driver.ts';
import { missingStoreError } from '../format.ts';
import { upgradeMarkId, waitForHoldRelease } from '../marks.ts';
import type { Rows } from '../rows.ts';
import type { Store, Upgrade } from '../store.ts';
import { mapTables, lineNumbers, indexName, pending } from '../tables.ts';
import { upgradeRows } from '../upgrade.ts';
import { Connection, retryWhileBusy } from './connection.ts';
import { toStoreError } from './errors.ts';
import { setUp, upgradeSchema } from './schema.ts';
import { sqliteSearch } from './search.ts';
import { SqliteTable } from './table.ts';

type SqliteTables = { [Name in keyof Rows]: SqliteTable<Rows[Name]> };

const headSql = `SELECT json FROM revisions INDEXED BY ${indexName('revisions', lineNumbers)}
  WHERE line = ? ORDER BY number DESC LIMIT 1`;

const pendingSql = (table: string) => `SELECT json FROM ${table} INDEXED BY ${indexName(table, pending)}
  WHERE pending IS NOT NULL ORDER BY pending LIMIT +?`;

const settleSql = (table: string) => `UPDATE ${table}
  SET pending = NULL, json = json_set(json, '$.pending', NULL, '$.changes', json_array())
  WHERE id = ? AND json ->> 'edition' = ?`;

/** How long an upgrade waits for the lock, which another process holds while it builds the new indexes. */
const upgradeLockTimeoutMs = 30 * 60_000;

export async function openSqlite(path: string, mustExist: boolean): Promise<Store> {
  if (mustExist && !existsSync(path)) throw missingStoreError(resolve(path));
  const { database, needsUpgrade } = await openFile(resolve(path));
  const connection = new Connection(database);
  const tables = mapTables(
    (name, declaration) =>
      new SqliteTable(connection, name, declaration, (): Promise<void> => waitForHoldRelease(tables.marks)),
  ) as SqliteTables;

  const upgrade: Upgrade = {
    isNeeded: needsUpgrade,
    async start() {
      await retryWhileBusy(() => upgradeSchema(database), upgradeLockTimeoutMs).catch((error: unknown) => {
        throw toStoreError(error, database.name);
      });
      await upgradeRows(tables, (name, rows) => tables[name].addFields(rows));
    },
    finish: () => tables.marks.remove({ id: upgradeMarkId }),
  };

  return {
    ...tables,
    upgrade,
    search: sqliteSearch(connection),
    head: (line) => tables.revisions.first('line', headSql, line),
    pending: (table, limit) => tables[table].all(pendingSql(table), limit),
    async clearPending(table, rows) {
      if (rows.length === 0) return;
      await connection.write(table, () => {
        const settle = connection.statement(settleSql(table));
        for (const { id, edition } of rows) settle.run(id, edition);
      });
    },
    append: (entries) =>
      connection.write('log', () => entries.every((entry) => tables.log.insertSync(entry))),
    async checkIntegrity() {
      const found = await connection.read(() => connection.statement<string>('PRAGMA integrity_check').all());
      return found.filter((finding) => finding !== 'ok');
    },
    async ping() {
      await tables.settings.count({});
    },
    close: () => connection.close(),
  };
}

async function openFile(path: string): Promise<{ database: Database; needsUpgrade: boolean }> {
  try {
    mkdirSync(dirname(path), { recursive: true });
    // Create the file ourselves: it will hold password hashes, and SQLite would make it world-readable.
    if (!existsSync(path)) writeFileSync(path, '', { flag: 'a', mode: 0o600 });
    const database = new Database(path, { timeout: 20 });
    try {
      return { database, ...(await retryWhileBusy(() => setUp(database), 10_000)) };
    } catch (error) {
      database.close();
      throw error;
    }
  } catch (error) {
    throw toStoreError(error, path);
  }
}
