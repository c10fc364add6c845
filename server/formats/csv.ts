import { delimitedText } from '../../json/cell-text.ts';
import { t } from '../../language/phrase.ts';
import { runBySize } from '../workers/offload.ts';
import { lineOf } from './csv-jobs.ts';
import { type Format, hasRecords, inChunks, isExport } from './format.ts';
import { sizeOf } from './packing.ts';
import { type TableRow, tableRows } from './table.ts';

const jobsUrl = new URL('./csv-jobs.ts', import.meta.url);

/** Without a byte order mark, spreadsheets read UTF-8 as a legacy encoding. */
const byteOrderMark = '\ufeff';

async function* lines(rows: AsyncIterable<TableRow>, delimiter: string): AsyncIterable<string> {
  yield byteOrderMark;
  for await (const row of rows) {
    const cells = row.map(delimitedText);
    yield runBySize(sizeOf(cells), jobsUrl, lineOf, cells, delimiter);
  }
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
