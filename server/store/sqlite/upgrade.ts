import type { Database } from 'better-sqlite3';
import type { Row } from '../rows.ts';
import type { Tables } from '../store.ts';
import { tables as declarations } from '../tables.ts';
import { upgradeRows } from '../upgrade.ts';
import { retryWhileBusy } from './connection.ts';
import { toStoreError } from './errors.ts';
import { upgradeSchema } from './schema.ts';
import { TableSql } from './table-sql.ts';

/** How long an upgrade waits for the lock, which another process holds while it builds the new indexes. */
const lockTimeoutMs = 30 * 60_000;

/** Brings the tables, indexes and rows of a file up to date. Nothing else may use the connection meanwhile. */
export async function upgradeFile(database: Database, tables: Tables): Promise<void> {
  const locked = (work: () => void) =>
    retryWhileBusy(work, lockTimeoutMs).catch((error: unknown) => {
      throw toStoreError(error, database.name);
    });

  await locked(() => upgradeSchema(database));
  await upgradeRows(tables, (name, rows) => {
    const sql = new TableSql<Row & { edition: number }>(name, declarations[name]);
    const addFields = database.transaction(() => {
      for (const row of rows) {
        const get = sql.get(row.id);
        const selected: unknown = database.prepare(get.text).pluck().get(get.values);
        if (selected === undefined) continue;
        const stored = sql.decode(selected);
        const replace = sql.replace({ ...row, ...stored }, stored.edition);
        database.prepare(replace.text).run(replace.values);
      }
    });
    return locked(() => addFields.immediate());
  });
}
