// Lays records out as a table, for the spreadsheet formats.
import { overflowColumn } from '../../json/cell-text.ts';
import { parse } from '../../json/parse.ts';
import { childPointer } from '../../json/pointer.ts';
import type { Json, JsonObject } from '../../json/value.ts';
import { revisionOfRecord } from '../framework/exported-revision.ts';
import { exactValue, RawJson, type State } from '../framework/representation.ts';
import type { FormatContext } from './format.ts';

export type TableRow = readonly (Json | undefined)[];

/** Bounds the table and its memory when content uses data as keys. Further members share the overflow column. */
const maxColumns = 2000;

/**
 * Flattens a value into cells. An object gets a column for each member, named by path. An array stays in one cell.
 */
function flatten(value: Json, column: string, cells: JsonObject): void {
  if (!(value instanceof Map) || value.size === 0) cells.set(column, value);
  else for (const [key, member] of value) flatten(member, childPointer(column, key), cells);
}

function cellsOf({ fields, ...record }: State): JsonObject {
  const cells: JsonObject = new Map();
  for (const [name, data] of Object.entries(record))
    if (data !== undefined) flatten(exactValue(data), name, cells);
  // Values selected with `?fields=` get the same column names as they would have in the whole content.
  const picked = fields instanceof RawJson ? parse(fields.text) : undefined;
  if (picked instanceof Map)
    for (const [pointer, value] of picked) flatten(value, `content${pointer}`, cells);
  return cells;
}

async function collectColumns(records: AsyncIterable<State>) {
  const columns = new Set<string>();
  let [overflows, hasRevisions] = [false, false];
  for await (const record of records) {
    hasRevisions ||= revisionOfRecord(record) !== undefined;
    for (const column of cellsOf(record).keys()) {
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
    const cells = cellsOf(record);
    const values = header.map((column) => cells.get(column));
    if (addsRevision) values.push(revisionOfRecord(record));
    // A member that was first saved between the two passes has no column either, and overflows too.
    const others: JsonObject = new Map([...cells].filter(([column]) => !columns.has(column)));
    if (others.size > 0) values.push(others);
    else if (overflows) values.push(undefined);
    yield values;
  }
}
