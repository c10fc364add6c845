// Turns a cell into the value that the schema asks for, or says why it cannot.
import { decimalOf, equal } from '../../../../json/equal.ts';
import { JsonError } from '../../../../json/error.ts';
import { parse } from '../../../../json/parse.ts';
import type { SchemaGuide } from '../../../../json/schema-guide.ts';
import { isContainer, type Json, JsonNumber } from '../../../../json/value.ts';
import { type Phrase, t } from '../../../../language/phrase.ts';
import { cutMark, spreadsheetDigits, withoutApostrophe } from '../../../../json/cell-text.ts';
import { dateReadings, type TimeZone } from './dates.ts';
import { numberReadings } from './numbers.ts';
import type { Cell, SheetOptions } from './sheet.ts';

/** How one file spells its values. */
export interface Conventions extends Pick<SheetOptions, 'decimal' | 'dateOrder'> {
  timeZone?: TimeZone;
  /** Whether the file gives reason to think that `1.234` may be a thousand and more. */
  doubtsPoint: boolean;
  /** Whether the file is laid out as an export. */
  isExport: boolean;
  /** Whether it was exported as CSV or TSV, which put an apostrophe before text that looks like a formula. */
  hasApostrophes: boolean;
  maxDepth: number;
}

type Kind = 'null' | 'boolean' | 'number' | 'string' | 'container';

/** What the schema allows in a column. */
export interface Wanted {
  /** Empty where the schema is silent. */
  kinds: ReadonlySet<Kind>;
  format?: string;
  values?: Json[];
}

const maxQuotedLength = 40;

const booleans = new Map([
  ...['true', 'yes', 'y', '1', 'vrai', 'oui', 'wahr', 'ja'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', '0', 'faux', 'non', 'falsch', 'nein'].map((word) => [word, false] as const),
]);

const kindsOfTypes: Record<string, Kind> = { integer: 'number', array: 'container', object: 'container' };

function kindOf(value: Json): Kind {
  if (value === null) return 'null';
  if (value instanceof JsonNumber) return 'number';
  return isContainer(value) ? 'container' : typeof value === 'string' ? 'string' : 'boolean';
}

export function wantedBy({ types, format, enum: values }: SchemaGuide): Wanted {
  const kinds = values?.map(kindOf) ?? types.map((type) => kindsOfTypes[type] ?? (type as Kind));
  return { kinds: new Set(kinds), format, values };
}

export const allows = ({ kinds }: Wanted, kind: Kind): boolean => kinds.size === 0 || kinds.has(kind);

const refusal = (reason: Phrase) => new JsonError('syntax', reason);
const quoted = ({ text }: Cell) =>
  text.length > maxQuotedLength ? `${text.slice(0, maxQuotedLength).toWellFormed()}…` : text;

function asNumber(cell: Cell, { decimal, doubtsPoint }: Conventions): JsonNumber | undefined {
  if (cell.kind === 'number') return new JsonNumber(cell.text);
  const readings = numberReadings(cell.text);
  if (decimal) return readings[decimal];
  const { point, comma } = readings;
  if (!point || !comma || equal(point, comma)) return point ?? comma;
  if (cell.text.includes('.') && !doubtsPoint) return point;
  throw refusal(t`“${quoted(cell)}” can be ${point.text} or ${comma.text}. Set “decimal” to point or comma.`);
}

function asDate(cell: Cell, withTime: boolean, { dateOrder, timeZone }: Conventions): string {
  const { days, time, offset } = dateReadings(cell.text, dateOrder);
  const [day, otherDay] = days;
  if (day === undefined) throw refusal(t`“${quoted(cell)}” is not a date. Write it as in 2026-04-23.`);
  if (otherDay !== undefined)
    throw refusal(t`“${quoted(cell)}” can be ${day} or ${otherDay}. Set “dateOrder” to dmy or mdy.`);
  if (!withTime) {
    if (time === '00:00:00') return day;
    throw refusal(t`“${quoted(cell)}” has a time of day, where only a date is wanted.`);
  }
  const local = `${day}T${time}`;
  const zone = offset ?? timeZone?.(local);
  if (zone !== undefined) return local + zone;
  throw refusal(
    timeZone
      ? t`“${quoted(cell)}” falls in a change of the clocks. Write it with its offset, such as +01:00.`
      : t`“${quoted(cell)}” has no time zone. Set “timeZone”, such as UTC or Europe/Paris.`,
  );
}

/** A cell as the text that it shows. */
export function asText(cell: Cell, { hasApostrophes }: Conventions): string {
  if (cell.kind === 'error')
    throw refusal(t`The formula has no result (${quoted(cell)}). Correct it, and save the file again.`);
  if (
    cell.kind === 'number' &&
    (/e/.test(cell.text) || Math.abs(Number(cell.text)) >= 10 ** spreadsheetDigits)
  )
    throw refusal(
      t`The spreadsheet may have changed the digits of ${quoted(cell)}. Format the cell as text, and enter it again.`,
    );
  return cell.padded ?? (hasApostrophes ? withoutApostrophe(cell.text) : cell.text);
}

function asString(cell: Cell, { format, values = [] }: Wanted, conventions: Conventions): string {
  const text = asText(cell, conventions);
  if (values.includes(text)) return text;
  const folded = text.trim().toLowerCase();
  const [listed, another] = values.filter(
    (value) => typeof value === 'string' && value.toLowerCase() === folded,
  );
  if (typeof listed === 'string' && another === undefined) return listed;
  // Words such as “unknown” are for the schema to judge, which may not assert its formats.
  const isDate = (format === 'date' || format === 'date-time') && /\d/.test(text);
  return isDate ? asDate(cell, format === 'date-time', conventions) : text;
}

function asContainer({ text }: Cell, maxDepth: number): Json | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  try {
    return parse(text, { maxDepth });
  } catch (error) {
    if (error instanceof JsonError) return undefined;
    throw error;
  }
}

function asKind(kind: Kind, cell: Cell, conventions: Conventions): Json | undefined {
  if (kind === 'container') return asContainer(cell, conventions.maxDepth);
  if (kind === 'number') return asNumber(cell, conventions);
  const word = cell.text.trim().toLowerCase();
  if (kind === 'boolean') return booleans.get(word);
  return kind === 'null' && word === 'null' ? null : undefined;
}

/** The kind that a cell plainly is, for a column that also takes text. `007` and `yes` are plainly text. */
function evidentKind({ kind, text }: Cell, { decimal, isExport }: Conventions): Kind {
  if (kind === 'number' || kind === 'boolean') return kind;
  if (/^[[{]/.test(text)) return 'container';
  if (kind === 'untyped' && /^(?:true|false)$/i.test(text)) return 'boolean';
  const plain = decimal === 'comma' ? text.replace(',', '.') : text;
  if (!/^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i.test(plain)) return 'string';
  const isLong = decimalOf(new JsonNumber(plain)).digits.length > spreadsheetDigits;
  return kind === 'untyped' || (isExport && isLong) ? 'number' : 'string';
}

function expectation(cell: Cell, { kinds }: Wanted): Phrase {
  if (kinds.has('number')) return t`“${quoted(cell)}” is not a number.`;
  if (kinds.has('boolean')) return t`“${quoted(cell)}” is neither true nor false.`;
  if (kinds.has('container')) return t`“${quoted(cell)}” is not a JSON array or object, such as ["a", "b"].`;
  return t`The cell must be empty.`;
}

/** Where the schema allows several kinds, a changed cell keeps the kind of its `current` value if it can. */
export function readCell(cell: Cell, wanted: Wanted, conventions: Conventions, current?: Json): Json {
  if (cell.text.endsWith(cutMark))
    throw refusal(t`The value was too long for a cell, and was cut. Change it in another format.`);
  if (cell.kind === 'error') return asString(cell, wanted, conventions);
  const takesText = allows(wanted, 'string');
  const kept = current === undefined || current === null ? [] : [kindOf(current)];
  const candidates: Kind[] = takesText
    ? [...kept, evidentKind(cell, conventions), 'string']
    : [...kept, 'number', 'boolean', 'container', 'null'];
  for (const kind of candidates.filter((each) => allows(wanted, each))) {
    const value = kind === 'string' ? asString(cell, wanted, conventions) : asKind(kind, cell, conventions);
    if (value !== undefined) return value;
  }
  throw refusal(expectation(cell, wanted));
}
