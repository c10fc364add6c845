import { stringify as writeRows } from 'csv-stringify/sync';

/** Writes a row by RFC 4180 §2. Every usual delimiter is quoted, since a spreadsheet may split cells at any of them. */
export const lineOf = (cells: string[], delimiter: string): string =>
  writeRows([cells], { delimiter, record_delimiter: 'windows', quoted_match: /[\n\r,;\t]/ });
