// Turns one record into cells. A large record comes packed, on a worker thread.
import { parse } from '../../json/parse.ts';
import { childPointer } from '../../json/pointer.ts';
import { stringify } from '../../json/stringify.ts';
import { isContainer, type Json, type JsonNumber, type JsonObject } from '../../json/value.ts';
import { exactValue, RawJson, type State } from '../framework/representation.ts';
import { type PackedState, unpackState } from './packing.ts';

/** Bounds the table and its memory when content uses data as keys. Further members share the overflow column. */
export const maxColumns = 2000;

/**
 * Flattens a value into cells. An object gets a column for each member, named by path. An array stays in one cell.
 */
function flatten(value: Json, column: string, cells: JsonObject): void {
  if (!(value instanceof Map) || value.size === 0) cells.set(column, value);
  else for (const [key, member] of value) flatten(member, childPointer(column, key), cells);
}

export function cellsOf({ fields, ...record }: State): JsonObject {
  const cells: JsonObject = new Map();
  for (const [name, data] of Object.entries(record))
    if (data !== undefined) flatten(exactValue(data), name, cells);
  // Values selected with `?fields=` get the same column names as they would have in the whole content.
  const picked = fields instanceof RawJson ? parse(fields.text) : undefined;
  if (picked instanceof Map)
    for (const [pointer, value] of picked) flatten(value, `content${pointer}`, cells);
  return cells;
}

export interface Row<Cell = Json | undefined> {
  values: Cell[];
  /** The members that have no column, as JSON text. */
  others?: string;
}

export function rowOf(record: State, columns: ReadonlySet<string>): Row {
  const cells = cellsOf(record);
  const others: JsonObject = new Map([...cells].filter(([column]) => !columns.has(column)));
  return {
    values: Array.from(columns, (column) => cells.get(column)),
    others: others.size > 0 ? stringify(others) : undefined,
  };
}

export interface PackedRecord {
  members: PackedState;
  picked?: string;
}

/** An array or object is the text that its cell shows. A number has lost its class. */
export type PackedCell = string | boolean | null | undefined | Pick<JsonNumber, 'text'>;

const unpack = ({ members, picked }: PackedRecord): State => ({
  ...unpackState(members),
  fields: picked === undefined ? undefined : new RawJson(picked),
});

/** One column more than a table can have is enough to show that it overflows. */
export const packedColumns = (record: PackedRecord): string[] =>
  [...cellsOf(unpack(record)).keys()].slice(0, maxColumns + 1);

export function packedRow(record: PackedRecord, columns: ReadonlySet<string>): Row<PackedCell> {
  const { values, others } = rowOf(unpack(record), columns);
  return { values: values.map((value) => (isContainer(value) ? stringify(value) : value)), others };
}
