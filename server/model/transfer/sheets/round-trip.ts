// Tells a cell that somebody changed from one that only went through a spreadsheet.
import { decimalOf, equal } from '../../../../json/equal.ts';
import { type Json, JsonNumber } from '../../../../json/value.ts';
import { delimitedText, spreadsheetDigits, xlsxText } from '../../../../json/cell-text.ts';
import { dateReadings } from './dates.ts';
import { numberReadings } from './numbers.ts';
import type { Cell, SheetOptions } from './sheet.ts';

/** A spreadsheet keeps one kind of line break, and no file can hold half a surrogate pair. */
const asSaved = (text: string) => text.replace(/\r\n?/g, '\n').toWellFormed();

/** Whether a cell holds what an export writes for the value. */
export const isAsExported = (cell: Cell, value: Json): boolean =>
  [delimitedText(value), xlsxText(value)].some(
    (text) => text === cell.text || asSaved(text) === asSaved(cell.text),
  );

/** How a spreadsheet spells a number: without a sign, separators or zeros that it can drop, or else as `1.00E+03`. */
const respelledNumber = /^-?(?:(?:0|[1-9]\d*)(?:[.,]\d*[1-9])?|\d(?:[.,]\d+)?E[-+]\d+)$/;

function isRounded({ text, kind }: Cell, exported: string): boolean {
  const { point: exact } = numberReadings(exported);
  if (!exact || (kind !== 'number' && !respelledNumber.test(text))) return false;
  const shown = new JsonNumber(text.replace(',', '.'));
  if (equal(shown, exact)) return true;
  const [mantissa = '', exponent] = text.split('E');
  const kept = exponent === undefined ? spreadsheetDigits : mantissa.replace(/\D/g, '').length;
  const { digits, exponent: magnitude } = decimalOf(exact);
  if (kind === 'number' && Number(shown.text) === Number(exact.text)) return true;
  if (digits.length <= kept || decimalOf(shown).digits.length > kept) return false;
  // Excel cuts the further digits off, and LibreOffice rounds them.
  const cut = `${exact.text.startsWith('-') ? '-' : ''}0.${digits.slice(0, kept)}e${magnitude}`;
  return [cut, Number(exact.text).toPrecision(Math.min(kept, 100))].map(Number).includes(Number(shown.text));
}

/**
 * Whether a cell is what a spreadsheet makes of the value when it opens a CSV file: `7` of `007`, `TRUE` of `true`,
 * a long number rounded, or a date in the local spelling.
 */
export function isRespelled(cell: Cell, value: Json, dateOrder: SheetOptions['dateOrder']): boolean {
  if (cell.kind === 'text' || cell.kind === 'error') return false;
  if (value instanceof JsonNumber) return isRounded(cell, value.text);
  if (typeof value !== 'string') return false;
  if (/^(?:TRUE|FALSE)$/.test(cell.text)) return cell.text === value.trim().toUpperCase();
  if (!/^\d{4}-\d\d-\d\d(?:[T ][\d:.]+)?$/.test(value)) return isRounded(cell, value);
  const [exported, shown] = [dateReadings(value, undefined), dateReadings(cell.text, dateOrder)];
  return (
    exported.time === shown.time && !shown.offset && shown.days.some((day) => exported.days.includes(day))
  );
}

/** What a name may have been before a spreadsheet took it for a number. */
export function formerSpellings({ kind, text }: Cell): string[] {
  if (kind === 'text' || !/^[\d.]{1,15}$/.test(text)) return [];
  const zeros = ['0', '00', '000', '0000', '00000', '000000', '0000000', '00000000'];
  return text.includes('.')
    ? zeros.map((more) => text + more)
    : [...zeros.map((more) => more + text), `${text}.0`];
}
