// How a value is written in a cell. An import reads by the same rules, to see which cells were left as exported.
import { stringify } from './stringify.ts';
import type { Json } from './value.ts';

/** The column that holds, as JSON, the members for which a table has no more room. */
export const overflowColumn = 'other';

/** The digits that a spreadsheet keeps of a number. */
export const spreadsheetDigits = 15;

/** The letters of a column, counted from 0: A to Z, and then AA. */
export const columnLetters = (index: number): string =>
  (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

/** Text that a spreadsheet would run as a formula (CSV injection). */
const beginsLikeFormula = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** Excel takes a file with a longer cell for damaged. */
const maxXlsxLength = 32_767;
export const cutMark = '… [cut: too long for a cell]';

function plainText(value: Json | undefined): string {
  if (value === undefined || value === null) return '';
  return typeof value === 'string' ? value : stringify(value);
}

/** A cell of CSV or TSV. Text that looks like a formula gets a leading apostrophe. */
export const delimitedText = (value: Json | undefined): string =>
  typeof value === 'string' && beginsLikeFormula.test(value) ? `'${value}` : plainText(value);

export const withoutApostrophe = (text: string): string =>
  text.startsWith("'") && beginsLikeFormula.test(text.slice(1)) ? text.slice(1) : text;

/** A cell of xlsx, where text is never a formula. */
export function xlsxText(value: Json | undefined): string {
  const text = plainText(value);
  if (text.length <= maxXlsxLength) return text;
  return text.slice(0, maxXlsxLength - cutMark.length).toWellFormed() + cutMark;
}
