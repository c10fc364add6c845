import { columnLetters } from '../../../../json/cell-text.ts';
import type { SchemaGuide } from '../../../../json/schema-guide.ts';
import { type Phrase, t } from '../../../../language/phrase.ts';
import { maxSourceLength, type Settings } from '../../settings.ts';
import type { RecordOptions } from '../records.ts';
import { allows, type Conventions } from './cells.ts';
import { type Columns, HeaderMatcher } from './columns.ts';
import { delimitedSheet } from './delimited.ts';
import { encodingOfSheet, windowsEncoding } from './encoding.ts';
import { FooterWatch } from './footer.ts';
import { findHeader, type Header } from './header.ts';
import { numberReadings } from './numbers.ts';
import { delimiters, isBlank, type Row, type Sheet, type SheetFile, type SheetOptions } from './sheet.ts';

export interface Spreadsheet {
  file: SheetFile;
  type: 'csv' | 'tsv' | 'xlsx';
  charset?: string;
}

/** The rows below a header, and what one pass over them has shown. */
export interface Table {
  columns: Columns;
  rows(): AsyncIterable<Row>;
  count: number;
  firstRows: Row[];
  /** The indexes of the columns that have a header or a value, and are not used. */
  ignored: number[];
  conventions: Conventions;
  /** What was assumed or passed over. */
  notes: Phrase[];
}

const sampleRows = 3;
const maxListed = 20;

export const listed = (names: string[]): string =>
  [...names.slice(0, maxListed), ...(names.length > maxListed ? ['…'] : [])].join(', ');

async function sheetsIn(
  { file, type, charset }: Spreadsheet,
  options: SheetOptions,
  settings: Settings,
  notes: Phrase[],
): Promise<Sheet[]> {
  if (type === 'xlsx') return (await import('./xlsx.ts')).xlsxSheets(file, options.sheet, settings);
  const declared = options.encoding ?? charset;
  const encoding = await encodingOfSheet(file, declared);
  if (encoding === windowsEncoding && declared === undefined)
    notes.push(
      t`The file is not UTF-8, and was read as Windows-1252. If that is wrong, name its “encoding”.`,
    );
  const usual = new Set([type === 'tsv' ? '\t' : ',', ...delimiters.values()]);
  const candidates = options.delimiter === undefined ? [...usual] : [options.delimiter];
  return candidates.map((delimiter) => delimitedSheet(file, encoding, delimiter, maxSourceLength(settings)));
}

/** Leaves out a repeated header, as in joined files. Where the header is padded with spaces, the cells are trimmed. */
async function* rowsBelow(
  { sheet, row: header }: Header,
  { isExport }: Columns,
  footer?: number,
): AsyncGenerator<Row> {
  const isPadded =
    !isExport &&
    header.cells.length > 1 &&
    header.cells.slice(1).every((cell) => cell?.kind === 'untyped' && /^ | $/.test(cell.text));
  const isHeader = ({ cells }: Row) =>
    header.cells.length > 1 && header.cells.every((cell, index) => cell?.text === cells[index]?.text);
  for await (const row of sheet.rows()) {
    if (row.number <= header.number || row.number === footer || isHeader(row)) continue;
    if (!isPadded) yield row;
    else
      yield {
        ...row,
        cells: row.cells.map((cell) =>
          cell && !isBlank(cell) ? { ...cell, text: cell.text.trim() } : undefined,
        ),
      };
  }
}

/** Reads every row once, so that a damaged file is refused before any of it is imported. */
async function survey(header: Header, columns: Columns, signal?: AbortSignal) {
  const numeric = columns.content.filter(({ wanted }) => allows(wanted, 'number'));
  const lastHeader = columns.headers.findLastIndex(Boolean);
  const filled = new Set(columns.headers.flatMap((text, index) => (text ? [index] : [])));
  const marks = new Set<'point' | 'comma'>();
  const watch = new FooterWatch(
    numeric.map(({ index }) => index),
    header.row,
  );
  const firstRows: Row[] = [];
  let [count, shortRow]: [number, number?] = [0];
  for await (const row of rowsBelow(header, columns)) {
    if (signal?.aborted) break;
    if (count++ < sampleRows) firstRows.push(row);
    watch.add(row);
    if (header.sheet.delimiter && row.cells.length <= lastHeader) shortRow ??= row.number;
    row.cells.forEach((cell, index) => {
      if (!isBlank(cell) && !(header.sheet.delimiter && index >= columns.headers.length)) filled.add(index);
    });
    for (const { index } of numeric) {
      const cell = row.cells[index];
      if (!cell || cell.kind === 'number' || !/[.,]/.test(cell.text)) continue;
      const { point, comma } = numberReadings(cell.text);
      if (!point !== !comma) marks.add(point ? 'point' : 'comma');
    }
  }
  // Semicolons are the custom where the comma is the decimal mark.
  const doubtsPoint = marks.has('comma') || (header.sheet.delimiter === ';' && !marks.has('point'));
  // An export has no footer, and its last document may be called anything.
  const footer = columns.isExport ? undefined : watch.footer;
  return {
    count: footer === undefined ? count : count - 1,
    firstRows: firstRows.filter(({ number }) => number !== footer),
    shortRow: shortRow === footer ? undefined : shortRow,
    doubtsPoint,
    footer,
    filled,
  };
}

export async function openTable(
  spreadsheet: Spreadsheet,
  guide: SchemaGuide,
  options: RecordOptions & SheetOptions,
  settings: Settings,
  signal?: AbortSignal,
): Promise<Table> {
  const notes: Phrase[] = [];
  const sheets = await sheetsIn(spreadsheet, options, settings, notes);
  const matcher = new HeaderMatcher(guide, options, settings.maxDepth);
  const header = await findHeader(sheets, matcher, options.headerRow);
  const { sheet, row } = header;
  const columns = matcher.columnsOf(row);
  const { shortRow, footer, filled, doubtsPoint, ...surveyed } = await survey(header, columns, signal);

  const { name, revision, overflow, details, content, headers } = columns;
  const used = new Set([name, revision, overflow, ...details, ...content.map(({ index }) => index)]);
  const ignored = [...filled].filter((index) => !used.has(index)).sort((a, b) => a - b);
  const ignoredNames = ignored.map((index) =>
    headers[index] ? `${headers[index]} (${columnLetters(index)})` : columnLetters(index),
  );
  const otherSheets = sheets.flatMap((other) => (other === sheet ? [] : (other.name ?? [])));
  const merged = sheet.mergedBelow?.(row.number);
  const remarks = [
    otherSheets.length > 0 &&
      t`Only the sheet “${sheet.name ?? ''}” was read. With “sheet”, choose another: ${listed(otherSheets)}.`,
    header.hasRowsAbove &&
      t`Row ${row.number} was taken as the header, and the rows above it were left out. If that is wrong, set “headerRow”.`,
    footer !== undefined &&
      t`Row ${footer} looks like a total or a remark, and was left out. If it is a record, move it up.`,
    ignored.length > 0 &&
      t`These columns match nothing in the schema, and were ignored: ${listed(ignoredNames)}.`,
    shortRow !== undefined &&
      t`Some rows have fewer cells than the header, the first being row ${shortRow}. Check that no cell has slipped.`,
    merged !== undefined &&
      t`Cells are merged, as in ${merged}. Only the first cell of such a range has its value.`,
  ];
  notes.push(...remarks.filter((remark) => remark !== false));
  const { isExport } = columns;
  // Every exported workbook has revisions, so one without was saved from CSV.
  const hasApostrophes = isExport && (sheet.delimiter !== undefined || revision === undefined);
  const conventions = {
    decimal: options.decimal,
    dateOrder: options.dateOrder,
    doubtsPoint,
    isExport,
    hasApostrophes,
    maxDepth: settings.maxDepth,
  };
  return {
    ...surveyed,
    conventions,
    columns,
    ignored,
    notes,
    rows: () => rowsBelow(header, columns, footer),
  };
}
