import type { Database } from 'better-sqlite3';
import { formatVersion } from '../format.ts';
import { upgradeMarkId } from '../marks.ts';
import type { MarkRow, Row } from '../rows.ts';
import type { Tables } from '../store.ts';
import { tables as declarations } from '../tables.ts';
import { upgradeRows } from '../upgrade.ts';
import { retryWhileBusy } from './connection.ts';
import { codeOf, toStoreError } from './errors.ts';
import { declaredTables, stateOf } from './schema.ts';
import { TableSql } from './table-sql.ts';
import { upgradeTable } from './upgrade-table.ts';

/** How long an upgrade waits for the lock, which another process holds while it rewrites a table. */
const lockTimeoutMs = 6 * 60 * 60_000;

/** A file with a smaller share of free pages is not worth rewriting. Later writes fill them. */
const maxFreeShare = 0.05;

/**
 * A server of format 1 that still runs reads packed rows without their ids, and would log them so. A packed log refuses
 * its entries, and therefore comes first.
 */
const tablesInOrder = declaredTables.toSorted((a, b) => Number(b.name === 'log') - Number(a.name === 'log'));

/** Brings the tables, indexes and rows of a file up to date. Nothing else may use the connection meanwhile. */
export async function upgradeFile(database: Database, tables: Tables): Promise<void> {
  const locked = <Result>(work: () => Result) =>
    retryWhileBusy(work, lockTimeoutMs).catch((error: unknown) => {
      throw toStoreError(error, database.name);
    });

  const inTransaction = <Result>(work: () => Result) => locked(() => database.transaction(work).immediate());

  if (await inTransaction(() => raiseFormat(database))) {
    for (const table of tablesInOrder) await inTransaction(() => upgradeTable(database, table));
    await locked(() => releaseFreePages(database));
  }
  await upgradeRows(tables, (name, rows) => {
    const sql = new TableSql<Row & { edition: number }>(name, declarations[name]);
    return inTransaction(() => {
      for (const row of rows) {
        const get = sql.get(row.id);
        const selected: unknown = database.prepare(get.text).pluck().get(get.values);
        if (selected === undefined) continue;
        const stored = sql.decode(selected);
        const replace = sql.replace({ ...row, ...stored }, stored.edition);
        database.prepare(replace.text).run(replace.values);
      }
    });
  });
}

/** Raises the format and flags the upgrade as unfinished. Returns false if the file needs no upgrade. */
function raiseFormat(database: Database): boolean {
  if (stateOf(database) === 'current') return false;
  database.pragma(`user_version = ${formatVersion}`);
  const mark: MarkRow = { id: upgradeMarkId, edition: Date.now() };
  const { text, values } = new TableSql<MarkRow>('marks', declarations.marks).insert(mark);
  database.prepare(text).run(values);
  return true;
}

/** `VACUUM` copies the whole file to the temporary folder, and from there to the write-ahead log. */
const lacksRoomToVacuum = (error: unknown) => /^SQLITE_(FULL|CANTOPEN|IOERR_GETTEMPPATH)/.test(codeOf(error));

/** Gives the pages of the outdated tables back to the file system. Without room for that, later writes fill them. */
function releaseFreePages(database: Database): void {
  const count = (pragma: string) => Number(database.pragma(pragma, { simple: true }));
  // Counting under the write lock waits out another process's VACUUM, which then need not be repeated.
  const freeShare = database.transaction(() => count('freelist_count') / count('page_count')).immediate();
  if (freeShare <= maxFreeShare) return;
  database.pragma('wal_checkpoint(TRUNCATE)');
  try {
    database.exec('VACUUM');
  } catch (error) {
    if (!lacksRoomToVacuum(error)) throw error;
  }
  database.pragma('wal_checkpoint(TRUNCATE)');
}
