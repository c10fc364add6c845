import { stringify as writeRows } from 'csv-stringify/sync';
import { delimitedText } from '../../json/cell-text.ts';
import { t } from '../../language/phrase.ts';
import { type Format, hasRecords, inChunks, isExport } from './format.ts';
import { type TableRow, tableRows } from './table.ts';

/** Without a byte order mark, spreadsheets read UTF-8 as a legacy encoding. */
const byteOrderMark = '\ufeff';

/** Writes rows by RFC 4180 §2. Every usual delimiter is quoted, since a spreadsheet may split cells at any of them. */
async function* lines(rows: AsyncIterable<TableRow>, delimiter: string): AsyncIterable<string> {
  yield byteOrderMark;
  for await (const cells of rows)
    yield writeRows([cells.map(delimitedText)], {
      delimiter,
      record_delimiter: 'windows',
      quoted_match: /[\n\r,;\t]/,
    });
}

export const csv: Format = {
  name: 'csv',
  title: t`CSV`,
  mediaTypes: ['text/csv'],
  streamsRecords: true,
  supports: hasRecords,
  write: (_, context) => ({ body: inChunks(lines(tableRows(context), ',')) }),
};

export const tsv: Format = {
  name: 'tsv',
  title: t`TSV`,
  mediaTypes: ['text/tab-separated-values'],
  streamsRecords: true,
  supports: isExport,
  write: (_, context) => ({ body: inChunks(lines(tableRows(context, { withRevision: true }), '\t')) }),
};
