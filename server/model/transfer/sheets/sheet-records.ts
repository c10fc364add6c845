import { columnLetters } from '../../../../json/cell-text.ts';
import { JsonError } from '../../../../json/error.ts';
import { stringify } from '../../../../json/stringify.ts';
import { t } from '../../../../language/phrase.ts';
import { ApiError, invalidField } from '../../errors.ts';
import { guideOf } from '../../schemas/guides.ts';
import type { Schema } from '../../schemas/schemas.ts';
import type { Session } from '../../session.ts';
import type { ColumnReport } from '../import-report.ts';
import type { RecordOptions, RecordReader } from '../records.ts';
import { type Conventions, readCell } from './cells.ts';
import { type TimeZone, timeZoneNamed } from './dates.ts';
import { RowReader } from './row-reader.ts';
import { type Cell, lengthOf, type SheetOptions } from './sheet.ts';
import { listed, openTable, type Spreadsheet, type Table } from './table.ts';

type Options = RecordOptions & SheetOptions;

const maxSampleLength = 80;
const maxRespelled = 21;

function timeZoneOf({ timeZone: name }: Options): TimeZone | undefined {
  if (name === undefined) return undefined;
  const zone = timeZoneNamed(name);
  if (zone) return zone;
  throw invalidField('timeZone', t`“${name}” is not a time zone, such as UTC, Europe/Paris or +01:00.`);
}

function describeColumns({ columns, ignored, firstRows }: Table, conventions: Conventions): ColumnReport[] {
  const { name, revision, content, headers } = columns;
  const byIndex = new Map(content.map((column) => [column.index, column]));
  const indexes = [...new Set([name, revision, ...byIndex.keys(), ...ignored])].filter(
    (index) => index !== undefined,
  );
  return indexes
    .sort((a, b) => a - b)
    .map((index) => {
      const column = byIndex.get(index);
      const use = index === name ? 'name' : index === revision ? 'revision' : column ? 'content' : 'ignored';
      const report: ColumnReport = {
        column: columnLetters(index),
        header: headers[index] ?? '',
        use,
        pointer: column?.pointer,
        samples: [],
      };
      const read = (cell: Cell) => (column ? readCell(cell, column.wanted, conventions) : cell.text);
      for (const cell of firstRows.flatMap(({ cells }) => cells[index] ?? [])) {
        try {
          const text = stringify(read(cell));
          report.samples.push(
            text.length > maxSampleLength ? `${text.slice(0, maxSampleLength).toWellFormed()}…` : text,
          );
        } catch (error) {
          if (!(error instanceof JsonError)) throw error;
          report.problem ??= error.reason;
        }
      }
      return report;
    });
}

function assertUsable({ columns: { name, content, headers } }: Table, options: Options): void {
  const names = listed(headers.filter(Boolean));
  if (name === undefined && (options.name !== undefined || !options.generateNames))
    throw invalidField(
      'name',
      t`No column holds the documents' names. Ask for “generateNames”, or set “name” to one of: ${names}.`,
    );
  if (content.length === 0)
    throw new ApiError('invalid', t`No column matches a property of the schema. The headers are: ${names}.`);
}

/** Reads a record from each row of CSV, TSV or xlsx. The schema says what each column and cell is. */
export const sheetRecords = (
  session: Session,
  schema: Schema,
  spreadsheet: Spreadsheet,
  options: Options,
): RecordReader =>
  async function* (report, progress) {
    const guide = await guideOf(session, schema);
    const table = await openTable(spreadsheet, guide, options, session.settings, progress.signal);
    const conventions = { timeZone: timeZoneOf(options), ...table.conventions };
    report.columns = describeColumns(table, conventions);
    report.notes.push(...table.notes);
    if (options.preview) return;
    assertUsable(table, options);
    progress.expect(table.count);

    const respelled = new Set<string>();
    const noteIndex = report.notes.length;
    function onRespelled(address: string) {
      if (respelled.size < maxRespelled) respelled.add(address);
      report.notes[noteIndex] =
        t`These cells differ only as a spreadsheet respells a value, such as 7 for 007, and changed nothing: ${listed([...respelled])}. To make such a change, use xlsx.`;
    }
    const reader = new RowReader(table.columns, guide, conventions, { ...options, onRespelled });
    for await (const row of table.rows()) {
      yield { line: row.number, size: lengthOf(row), read: () => reader.read(row) };
    }
  };
