import { rowUpgrades, upgradeRow } from './row-upgrades.ts';
import type { Row, Rows } from './rows.ts';
import type { Table, Tables } from './store.ts';

/** Atomically adds to each stored row the fields that it lacks. It never overwrites a field or inserts a row. */
type AddFields = (table: keyof Rows, rows: readonly Row[]) => Promise<void>;

const batchSize = 500;

/** Gives every row of the tables in `rowUpgrades` the fields of today's format. */
export async function upgradeRows(tables: Tables, addFields: AddFields): Promise<void> {
  async function upgradeTable(name: keyof Rows) {
    const table: Table<Row> = tables[name];
    const batchAfter = (last?: Row) => table.find({ after: last && [last.id], limit: batchSize });
    for (let rows = await batchAfter(); rows.length > 0; rows = await batchAfter(rows.at(-1))) {
      const changed = rows.flatMap((row) => {
        const upgraded = upgradeRow(name, row as Rows[typeof name]);
        return Object.keys(upgraded).length > Object.keys(row).length ? [upgraded] : [];
      });
      if (changed.length > 0) await addFields(name, changed);
    }
  }

  for (const name of Object.keys(rowUpgrades)) await upgradeTable(name as keyof Rows);
}
