import { extname } from 'node:path';
import { sheetFields } from '../../sheet-options.ts';

export const spreadsheetTypes = {
  csv: 'text/csv',
  tsv: 'text/tab-separated-values',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export type SpreadsheetFormat = keyof typeof spreadsheetTypes;

export function spreadsheetFormatOf(path: string): SpreadsheetFormat | undefined {
  const extension = extname(path).slice(1).toLowerCase();
  return Object.hasOwn(spreadsheetTypes, extension) ? (extension as SpreadsheetFormat) : undefined;
}

const quotedField = new RegExp(`“(${[...sheetFields, 'generateNames'].join('|')})”`, 'g');

/** Respells the fields that a server's message names as the flags that set them: “dateOrder” as --date-order. */
export const withFlagNames = (message: string): string =>
  message.replace(quotedField, (_, field: string) => `--${field.replace(/[A-Z]/g, '-$&').toLowerCase()}`);

/** Counts the rows below the header of a workbook that the server exported. */
export async function countWorkbookRows(path: string): Promise<number> {
  const { default: yauzl } = await import('yauzl');
  const zip = await yauzl.openPromise(path);
  const rowEnd = '</row>';
  let [rows, tail] = [0, ''];
  for await (const entry of zip.eachEntry()) {
    if (!entry.fileName.startsWith('xl/worksheets/')) continue;
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      const text = tail + chunk.toString('latin1');
      rows += text.split(rowEnd).length - 1;
      tail = text.slice(1 - rowEnd.length);
    }
  }
  return Math.max(0, rows - 1);
}
