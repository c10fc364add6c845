import { mergeSequences } from '../arrays/sequences.ts';
import type { Versions } from './side-set.ts';

/**
 * One array item or object key, through all the versions that have it. A row is only a number, counted from 0 in
 * its table, since an object for each would take half as much memory as a long array's whole tree.
 */
export type Row = number;

const NONE = -1;

/** The alignment of an array's versions: which of their items are the same item, and so have the same row. */
export class Table {
  /** For each version, the row of each of its items. */
  readonly versions: Row[][];
  /** The items' indexes, row after row, with one entry for each version. */
  private indexes: Int32Array;
  private rowCount = 0;

  /** Makes a table in which no item has a row yet. Each must be given one before the table is read. */
  constructor(lists: readonly (readonly unknown[])[]) {
    this.versions = lists.map(({ length }) => new Array<Row>(length).fill(NONE));
    const longest = Math.max(...lists.map(({ length }) => length));
    this.indexes = new Int32Array(withRoom(longest) * lists.length).fill(NONE);
  }

  /** The length of an array that is indexed by row. It counts the rows that `join` has emptied too. */
  get size(): number {
    return this.rowCount;
  }

  /** The row of a version's item. An item that has none gets a new one. */
  rowAt(version: number, index: number): Row {
    const known = this.rowsIn(version)[index] ?? NONE;
    if (known !== NONE) return known;
    const row = this.rowCount++;
    if (this.rowCount * this.versions.length > this.indexes.length) {
      const old = this.indexes;
      this.indexes = new Int32Array(withRoom(this.rowCount) * this.versions.length).fill(NONE);
      this.indexes.set(old);
    }
    this.enter(row, version, index);
    return row;
  }

  /** Puts an item, and any others of its row so far, into `row`, unless some version has an item in both. */
  join(row: Row, version: number, index: number): void {
    const other = this.rowsIn(version)[index] ?? NONE;
    if (other === NONE) {
      if (!this.has(row, version)) this.enter(row, version, index);
    } else if (!this.versions.some((_, each) => this.has(row, each) && this.has(other, each))) {
      this.indexesOf(other).forEach((at, each) => at !== undefined && this.enter(row, each, at));
    }
  }

  private enter(row: Row, version: number, index: number): void {
    this.indexes[row * this.versions.length + version] = index;
    this.rowsIn(version)[index] = row;
  }

  rowsIn(version: number): Row[] {
    return this.versions[version] ?? [];
  }

  /** A row's index in a version, or undefined if the version lacks it. */
  indexIn(row: Row, version: number): number | undefined {
    const index = this.indexes[row * this.versions.length + version];
    return index === NONE ? undefined : index;
  }

  indexesOf(row: Row): Versions<number> {
    return this.versions.map((_, version) => this.indexIn(row, version));
  }

  has(row: Row, version: number): boolean {
    return this.indexIn(row, version) !== undefined;
  }

  isInAll(row: Row, versions: readonly number[]): boolean {
    return versions.every((version) => this.has(row, version));
  }

  /** A row's item as each version has it. */
  itemsOf<T>(row: Row, lists: readonly T[][]): Versions<T> {
    return lists.map((items, version) => {
      const index = this.indexIn(row, version);
      return index === undefined ? undefined : items[index];
    });
  }

  /** Whether those of the rows that a version has are in that version's order. */
  hasOrderOf(rows: Row[], version: number): boolean {
    let last = -1;
    return rows.every((row) => {
      const index = this.indexIn(row, version);
      return index === undefined || last < (last = index);
    });
  }

  /** An order with the table's other rows put back, each beside its neighbours in a base if one has it. */
  withDropped(order: Row[]): Row[] {
    return mergeSequences([order, ...this.versions.toReversed()]);
  }
}

/** Leaves room for an eighth more rows, so that a few insertions do not copy the table. */
const withRoom = (rowCount: number) => rowCount + Math.ceil(rowCount / 8);

export const haveSameRows = (a: Row[] = [], b: Row[] = []): boolean =>
  a.length === b.length && a.every((row, at) => row === b[at]);
