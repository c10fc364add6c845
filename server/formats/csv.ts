import { stringify as writeRows } from 'csv-stringify/sync';
import { parse } from '../../json/parse.ts';
import { childPointer } from '../../json/pointer.ts';
import { stringify } from '../../json/stringify.ts';
import type { Json, JsonObject } from '../../json/value.ts';
import { t } from '../../language/phrase.ts';
import { exactValue, RawJson, type State } from '../framework/representation.ts';
import { type Format, hasRecords, inChunks, type FormatContext } from './format.ts';

/** Bounds the table and its memory when content uses data as keys. Further members share the overflow column. */
const maxColumns = 2000;
const overflowColumn = 'other';

/** Without a byte order mark, spreadsheets read UTF-8 as a legacy encoding. */
const byteOrderMark = '\ufeff';
/** Text that a spreadsheet would run as a formula (CSV injection). Such a cell gets a leading apostrophe. */
const beginsLikeFormula = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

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

function cellText(value: Json | undefined): string {
  if (value === undefined || value === null) return '';
  if (typeof value !== 'string') return stringify(value);
  return beginsLikeFormula.test(value) ? `'${value}` : value;
}

/** Writes one CSV row (RFC 4180 §2). Semicolons and tabs are quoted too, since some locales split cells at them. */
const csvRow = (cells: readonly (Json | undefined)[]) =>
  writeRows([cells.map(cellText)], { record_delimiter: 'windows', quoted_match: /[\n\r;\t]/ });

async function collectColumns(records: AsyncIterable<State>) {
  const columns = new Set<string>();
  let overflows = false;
  for await (const record of records) {
    for (const column of cellsOf(record).keys()) {
      if (columns.size < maxColumns) columns.add(column);
      else overflows ||= !columns.has(column);
    }
  }
  return { columns, overflows };
}

/** Streams the CSV in two passes over the records, because the header must name the columns of every page. */
async function* csvLines(context: FormatContext): AsyncIterable<string> {
  const { columns, overflows } = await collectColumns(context.records());
  const header = [...columns];
  yield byteOrderMark + (header.length > 0 ? csvRow(overflows ? [...header, overflowColumn] : header) : '');
  for await (const record of context.records()) {
    const cells = cellsOf(record);
    const values = header.map((column) => cells.get(column));
    // A member that was first saved between the two passes has no column either, and overflows too.
    const others: JsonObject = new Map([...cells].filter(([column]) => !columns.has(column)));
    if (others.size > 0) values.push(others);
    else if (overflows) values.push(undefined);
    yield csvRow(values);
  }
}

export const csv: Format = {
  name: 'csv',
  title: t`CSV`,
  mediaTypes: ['text/csv'],
  streamsRecords: true,
  supports: hasRecords,
  write: (_, context) => ({ body: inChunks(csvLines(context)) }),
};
