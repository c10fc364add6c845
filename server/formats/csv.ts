import { stringify as writeRows } from 'csv-stringify/sync';
import { parse } from '../../json/parse.ts';
import { childPointer } from '../../json/pointer.ts';
import { stringify } from '../../json/stringify.ts';
import type { Json, JsonObject } from '../../json/value.ts';
import { t } from '../../language/phrase.ts';
import { exactValue, RawJson, type State } from '../framework/representation.ts';
import { type Format, hasRecords, inChunks, type FormatContext } from './format.ts';

/** Content whose keys are data would otherwise make the table, and our memory of it, grow without end. */
const mostColumns = 2000;
const overflowColumn = 'other';

/** Without it, spreadsheets read UTF-8 in a legacy encoding. */
const byteOrderMark = '\ufeff';
const beginsLikeFormula = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** An object spreads over columns that are named by their paths. An array stays in one cell, as JSON. */
function spread(value: Json, column: string, cells: JsonObject): void {
  if (!(value instanceof Map) || value.size === 0) cells.set(column, value);
  else for (const [key, member] of value) spread(member, childPointer(column, key), cells);
}

function cellsOf({ fields, ...record }: State): JsonObject {
  const cells: JsonObject = new Map();
  for (const [name, data] of Object.entries(record))
    if (data !== undefined) spread(exactValue(data), name, cells);
  // Picked parts of the content go in the columns that they would have had in the whole.
  const picked = fields instanceof RawJson ? parse(fields.text) : undefined;
  if (picked instanceof Map) for (const [pointer, value] of picked) spread(value, `content${pointer}`, cells);
  return cells;
}

function cellText(value: Json | undefined): string {
  if (value === undefined || value === null) return '';
  if (typeof value !== 'string') return stringify(value);
  return beginsLikeFormula.test(value) ? `'${value}` : value;
}

/** RFC 4180 §2. Semicolons and tabs are quoted too, since some locales split cells at them. */
const row = (cells: readonly (Json | undefined)[]) =>
  writeRows([cells.map(cellText)], { record_delimiter: 'windows', quoted_match: /[\n\r;\t]/ });

async function survey(records: AsyncIterable<State>) {
  const columns = new Set<string>();
  let overflows = false;
  for await (const record of records) {
    for (const column of cellsOf(record).keys()) {
      if (columns.size < mostColumns) columns.add(column);
      else overflows ||= !columns.has(column);
    }
  }
  return { columns, overflows };
}

/** Reads the records twice, because the header has to name the columns of the last page too. */
async function* table(context: FormatContext): AsyncIterable<string> {
  const { columns, overflows } = await survey(context.records());
  const header = [...columns];
  yield byteOrderMark + (header.length > 0 ? row(overflows ? [...header, overflowColumn] : header) : '');
  for await (const record of context.records()) {
    const cells = cellsOf(record);
    const values = header.map((column) => cells.get(column));
    // This also keeps a member that was first saved between the two readings.
    const others: JsonObject = new Map([...cells].filter(([column]) => !columns.has(column)));
    if (others.size > 0) values.push(others);
    else if (overflows) values.push(undefined);
    yield row(values);
  }
}

export const csv: Format = {
  name: 'csv',
  title: t`CSV`,
  mediaTypes: ['text/csv'],
  streamsRecords: true,
  suits: hasRecords,
  write: (_, context) => ({ body: inChunks(table(context)) }),
};
