import { batchesOf } from '../model/paging.ts';
import type { Row, Rows } from '../store/rows.ts';
import type { Store, Tables } from '../store/store.ts';
import { tableOf } from './records.ts';

const mostFaults = 1000;

/** What a walk through a store has found. A row is always read before those that it needs, so writes can go on. */
export class Inspection {
  readonly faults: string[] = [];

  constructor(readonly store: Store) {}

  /** Checks a table's rows, a batch at a time. */
  async each<Name extends keyof Rows>(
    table: Name,
    check: (row: Rows[Name]) => Promise<unknown>,
    atOnce = 500,
  ): Promise<void> {
    const tables: Tables = this.store;
    for await (const rows of batchesOf(tables[table], {}, atOnce)) await Promise.all(rows.map(check));
  }

  /** `fault` completes a sentence about the row. It is none if the row's document is purged, and so being swept away. */
  async report(table: keyof Rows, row: Row, fault: string): Promise<void> {
    const document = table === 'documents' ? row.id : 'document' in row ? String(row.document) : '';
    if (this.faults.length >= mostFaults || (await this.store.documents.get(document))?.purged) return;
    this.faults.push(`${table} ${row.id} ${fault}.`);
  }

  /** Reports each of the rows that `row` refers to and that is not there. Blank ids refer to nothing. */
  async needs(
    table: keyof Rows,
    row: Row,
    wanted: { [Name in keyof Rows]?: (string | null)[] },
  ): Promise<void> {
    const references = Object.entries(wanted).flatMap(([name, ids]) =>
      ids.flatMap((id) => (id ? { name: name as keyof Rows, id } : [])),
    );
    await Promise.all(
      references.map(async ({ name, id }) => {
        if (await tableOf(this.store, name).get(id)) return;
        await this.report(table, row, `refers to ${id}, which is missing from ${name}`);
      }),
    );
  }
}
