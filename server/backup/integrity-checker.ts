import { batchesOf } from '../model/paging.ts';
import type { Row, Rows } from '../store/rows.ts';
import type { Store, Tables } from '../store/store.ts';
import { tableOf } from './records.ts';

const maxViolations = 1000;

/**
 * Scans a store for broken invariants and collects the violations.
 *
 * The scan needs no lock. A row is written after the rows that it refers to, and is read here before them, so a
 * concurrent write never looks like a dangling reference.
 */
export class IntegrityChecker {
  readonly violations: string[] = [];

  constructor(readonly store: Store) {}

  /** Runs `check` on every row of a table, concurrently within each batch. */
  async forEachRow<Name extends keyof Rows>(
    table: Name,
    check: (row: Rows[Name]) => Promise<unknown>,
    batchSize = 500,
  ): Promise<void> {
    const tables: Tables = this.store;
    for await (const rows of batchesOf(tables[table], {}, batchSize)) await Promise.all(rows.map(check));
  }

  /**
   * Records a violation. `description` completes a sentence whose subject is the row, such as "is in the wrong
   * line". Rows of a purged document are ignored, because their deletion may still be in progress.
   */
  async report(table: keyof Rows, row: Row, description: string): Promise<void> {
    const document = table === 'documents' ? row.id : 'document' in row ? String(row.document) : '';
    if (this.violations.length >= maxViolations || (await this.store.documents.get(document))?.purged) return;
    this.violations.push(`${table} ${row.id} ${description}.`);
  }

  /** Checks foreign keys: reports each id, listed by table, that has no row. Null and empty ids are skipped. */
  async checkForeignKeys(
    table: keyof Rows,
    row: Row,
    idsByTable: { [Name in keyof Rows]?: (string | null)[] },
  ): Promise<void> {
    const references = Object.entries(idsByTable).flatMap(([name, ids]) =>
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
