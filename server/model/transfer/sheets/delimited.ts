import { CsvError, parse } from 'csv-parse';
import { t } from '../../../../language/phrase.ts';
import { ApiError } from '../../errors.ts';
import { decodeStream } from '../decoding.ts';
import { type Cell, isBlank, maxSheetColumns, type Row, type Sheet, type SheetFile } from './sheet.ts';

const openQuote = (row: number) =>
  new ApiError('invalid', t`A quotation mark in row ${row} is not closed. The file may have been cut off.`);

/** A stray quote within a cell is text. One that opens a cell and is not closed would swallow the rows after it. */
const swallowsRows = (text: string, raw: string) =>
  text.startsWith('"') && /[\r\n]/.test(text) && !raw.includes(`"${text.replaceAll('"', '""')}"`);

async function* rowsOf(
  text: AsyncIterable<string>,
  delimiter: string,
  maxLength: number,
): AsyncGenerator<Row> {
  const parsed: { record: string[]; raw: string }[] = [];
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    bom: true,
    raw: true,
    relax_quotes: true,
    relax_column_count: true,
    ignore_last_delimiters: maxSheetColumns + 1,
    // The records are taken here and not from the stream, which would drop those before an error.
    on_record: (record) => void parsed.push(record as unknown as (typeof parsed)[number]),
  });
  // Each write's callback gets the error.
  parser.on('error', () => undefined);
  let [number, unfinished] = [0, 0];

  async function* feed(part?: string): AsyncGenerator<Row> {
    const error = await new Promise<unknown>((resolve) => {
      if (part === undefined) parser.end(resolve);
      else parser.write(part, resolve);
    });
    unfinished = parsed.length > 0 ? 0 : unfinished + (part?.length ?? 0);
    for (const { record, raw } of parsed.splice(0)) {
      number++;
      if (record.some((cell) => swallowsRows(cell, raw))) throw openQuote(number);
      const cells = record.map((cell): Cell | undefined =>
        cell ? { kind: 'untyped', text: cell } : undefined,
      );
      if (!cells.every(isBlank)) yield { number, cells };
    }
    if (error instanceof Error) throw error instanceof CsvError ? openQuote(number + 1) : error;
    if (unfinished > maxLength)
      throw new ApiError('too-large', t`Row ${number + 1} has more than ${maxLength} characters.`);
  }

  for await (const part of text) if (part) yield* feed(part);
  yield* feed();
}

/** A file of CSV or TSV (RFC 4180), read with one delimiter. `maxLength` limits a row's characters. */
export const delimitedSheet = (
  file: SheetFile,
  encoding: string,
  delimiter: string,
  maxLength: number,
): Sheet => ({
  delimiter,
  rows: () => rowsOf(decodeStream(file.chunks(), encoding), delimiter, maxLength),
});
