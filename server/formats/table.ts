// Lays records out as a table, for the spreadsheet formats.
import { overflowColumn } from '../../json/cell-text.ts';
import { type Json, JsonNumber } from '../../json/value.ts';
import { revisionOfRecord } from '../framework/exported-revision.ts';
import { RawJson, type State } from '../framework/representation.ts';
import { isTooLargeForMainThread, runBySize } from '../workers/offload.ts';
import type { FormatContext } from './format.ts';
import { packState, sizeOf } from './packing.ts';
import {
  cellsOf,
  maxColumns,
  type PackedCell,
  packedColumns,
  type PackedRecord,
  packedRow,
  type Row,
  rowOf,
} from './table-jobs.ts';

export type TableRow = readonly (Json | undefined)[];

const jobsUrl = new URL('./table-jobs.ts', import.meta.url);

/** Values selected with `?fields=` are the one member that is told by its class, so they travel apart. */
function pack({ fields, ...record }: State): PackedRecord {
  return { members: packState(record), picked: fields instanceof RawJson ? fields.text : undefined };
}

function columnsOf(record: State): Iterable<string> | Promise<Iterable<string>> {
  const size = sizeOf(record);
  return isTooLargeForMainThread(size)
    ? runBySize(size, jobsUrl, packedColumns, pack(record))
    : cellsOf(record).keys();
}

async function largeRowOf(record: State, size: number, columns: ReadonlySet<string>): Promise<Row> {
  const { values, others } = await runBySize(size, jobsUrl, packedRow, pack(record), columns);
  const unpack = (value: PackedCell) =>
    typeof value === 'object' && value ? new JsonNumber(value.text) : value;
  return { values: values.map(unpack), others };
}

function rowFor(record: State, columns: ReadonlySet<string>): Row | Promise<Row> {
  const size = sizeOf(record);
  return isTooLargeForMainThread(size) ? largeRowOf(record, size, columns) : rowOf(record, columns);
}

async function collectColumns(records: AsyncIterable<State>) {
  const columns = new Set<string>();
  let [overflows, hasRevisions] = [false, false];
  for await (const record of records) {
    hasRevisions ||= revisionOfRecord(record) !== undefined;
    for (const column of await columnsOf(record)) {
      if (columns.size < maxColumns) columns.add(column);
      else overflows ||= !columns.has(column);
    }
  }
  return { columns, overflows, hasRevisions };
}

/**
 * Yields the header, and then a row for each record. It reads the records twice, because the header must name the
 * columns of every page. With no records it yields nothing.
 */
export async function* tableRows(
  context: FormatContext,
  { withRevision = false } = {},
): AsyncIterable<TableRow> {
  const { columns, overflows, hasRevisions } = await collectColumns(context.records());
  const header = [...columns];
  const addsRevision = withRevision && hasRevisions;
  if (header.length > 0)
    yield [...header, ...(addsRevision ? ['revision'] : []), ...(overflows ? [overflowColumn] : [])];
  for await (const record of context.records()) {
    const { values, others } = await rowFor(record, columns);
    if (addsRevision) values.push(revisionOfRecord(record));
    // A member that was first saved between the two passes has no column either, and overflows too.
    if (others !== undefined) values.push(others);
    else if (overflows) values.push(undefined);
    yield values;
  }
}
