// Tells a cell that somebody changed from one that only went through a spreadsheet.
import { decimalOf, equal } from '../../../../json/equal.ts';
import { type Json, JsonNumber } from '../../../../json/value.ts';
import { delimitedText, spreadsheetDigits, withoutApostrophe, xlsxText } from '../../../../json/cell-text.ts';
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

const amountSigns = /[$€£¥%]/;

/** The number that a spreadsheet sees in `50%`, `$5` or `(5)`. */
function amountIn(text: string): number {
  const bare = text
    .trim()
    .replace(/^\((.*)\)$/, '-$1')
    .replace(amountSigns, '');
  const { point, comma } = numberReadings(bare);
  return Number(
    (Number((point ?? comma)?.text) / (text.includes('%') ? 100 : 1)).toPrecision(spreadsheetDigits),
  );
}

/** A cell of CSV keeps its sign, as in `$5.00`. A workbook has that in the cell's format. */
const isSameAmount = ({ kind, text }: Cell, exported: string) =>
  /[$€£¥%(]/.test(exported) &&
  amountIn(text) === amountIn(exported) &&
  (kind === 'number' || amountSigns.exec(text)?.[0] === amountSigns.exec(exported)?.[0]);

function isSameTime({ text }: Cell, exported: string): boolean {
  const read = (time: string) => dateReadings(`2000-01-01 ${time}`, undefined);
  const [before, after] = [read(exported), read(text)];
  const hasSeconds = /^\d\d?:\d\d:\d\d(?: [AP]M)?$/.test(text);
  return (
    hasSeconds &&
    exported.includes(':') &&
    !before.offset &&
    before.days.length > 0 &&
    after.days.length > 0 &&
    before.time === after.time
  );
}

function isSameDate({ kind, text }: Cell, exported: string, dateOrder: SheetOptions['dateOrder']): boolean {
  const isIso = /^\d{4}-\d\d-\d\d(?:[T ][\d:.]+)?$/.test(exported);
  const [, first, second, year] = /^(\d\d?)[/-](\d\d?)(?:[/-](\d{4}|\d\d))?$/.exec(exported) ?? [];
  if (!isIso && first === undefined) return false;
  // A spreadsheet may show only two digits of the year.
  const century = isIso ? exported.slice(0, 2) : year?.length === 4 ? year.slice(0, 2) : '20';
  const full = text.replace(/^(\d\d?[/.]\d\d?[/.])(\d\d)\b/, `$1${century}$2`);
  const shown = dateReadings(full, isIso ? dateOrder : undefined);
  if (isIso) {
    const { days, time } = dateReadings(exported, undefined);
    return time === shown.time && !shown.offset && shown.days.some((day) => days.includes(day));
  }
  // In CSV the day and the month keep their order. Text such as `1/2` is given the current year.
  const fullYear = year?.length === 2 ? century + year : (year ?? shown.days[0]?.slice(0, 4));
  const { days } = dateReadings(`${first}/${second}/${fullYear}`, undefined);
  const keepsOrder = kind === 'date' || parseInt(text, 10) === Number(first);
  return keepsOrder && shown.time === '00:00:00' && shown.days.some((day) => days.includes(day));
}

/**
 * Whether a cell is what a spreadsheet makes of the value when it opens a CSV file: `7` of `007`, `TRUE` of `true`,
 * a long number rounded, or an amount, a time or a date in its own spelling.
 */
export function isRespelled(cell: Cell, value: Json, dateOrder: SheetOptions['dateOrder']): boolean {
  if (cell.kind === 'text' || cell.kind === 'error') return false;
  if (value instanceof JsonNumber) return isRounded(cell, value.text);
  if (typeof value !== 'string') return false;
  if (/^(?:TRUE|FALSE)$/.test(cell.text)) return cell.text === value.trim().toUpperCase();
  return (
    isRounded(cell, value) ||
    isSameAmount(cell, value) ||
    isSameTime(cell, value) ||
    isSameDate(cell, value, dateOrder)
  );
}

/** What a name may have been before a spreadsheet took it for a number, or saved CSV as a workbook. */
export function formerSpellings({ kind, text }: Cell): string[] {
  if (withoutApostrophe(text) !== text) return [withoutApostrophe(text)];
  if (kind === 'text' || !/^[\d.]{1,15}$/.test(text)) return [];
  const zeros = ['0', '00', '000', '0000', '00000', '000000', '0000000', '00000000'];
  return text.includes('.')
    ? zeros.map((more) => text + more)
    : [...zeros.map((more) => more + text), `${text}.0`];
}
