import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Database } from './driver.ts';
import { missingStoreError } from '../format.ts';
import { upgradeMarkId, waitForHoldRelease } from '../marks.ts';
import type { Rows } from '../rows.ts';
import type { Store, Upgrade } from '../store.ts';
import { mapTables } from '../tables.ts';
import { Connection, retryWhileBusy } from './connection.ts';
import { toStoreError } from './errors.ts';
import { busyTimeoutMs } from './pragmas.ts';
import { setUp } from './schema.ts';
import { sqliteSearch } from './search.ts';
import { SqliteTable } from './table.ts';
import { upgradeFile } from './upgrade.ts';

type SqliteTables = { [Name in keyof Rows]: SqliteTable<Rows[Name]> };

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
    start: () => connection.lend(() => upgradeFile(database, tables)),
    finish: () => tables.marks.remove({ id: upgradeMarkId }),
  };

  return {
    ...tables,
    upgrade,
    search: sqliteSearch(connection),
    head: (line) => tables.revisions.head(line),
    pending: (table, limit) => tables[table].pending(limit),
    clearPending: (table, rows) => tables[table].clearPending(rows),
    append: (entries) => tables.log.append(entries),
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
    const database = new Database(path, { timeout: busyTimeoutMs });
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
