import type { SheetOptions } from './sheet.ts';

const timeOfDay =
  /(?:T|,? +)(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:\.\d+)?))? ?(?<half>[AP]M)? ?(?<offset>Z|[+-]\d\d:\d\d)?$/i;
/** No date is longer, and a longer text is not worth matching. */
const maxLength = 60;

const twoDigits = (value: number | string) => String(value).padStart(2, '0');

let monthNames: [name: string, month: number][] | undefined;

/** The month of a name or an abbreviation, in the languages that Recension speaks. */
function monthNamed(word: string): number | undefined {
  monthNames ??= ['en', 'fr', 'de'].flatMap((language) => {
    const names = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, index): [string, number] => [
      names.format(Date.UTC(2000, index)).toLowerCase(),
      index + 1,
    ]);
  });
  const months = new Set(
    monthNames.filter(([name]) => name.startsWith(word.toLowerCase())).map(([, month]) => month),
  );
  return word.length >= 3 && months.size === 1 ? [...months][0] : undefined;
}

function isoDate(year: string, month: number | string | undefined, day: string): string[] {
  const text = `${year}-${twoDigits(month ?? '')}-${twoDigits(day)}`;
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  // Parsing turns 31 February into a day of March.
  const isReal = !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
  return isReal ? [text] : [];
}

function daysIn(text: string, order: SheetOptions['dateOrder']): string[] {
  const [first = '', second = '', third = '', ...rest] = text.split(/[-/., ]+/);
  if (rest.length > 0) return [];
  if (/^\d{4}$/.test(first)) return isoDate(first, second, third);
  if (/^\p{L}/u.test(first)) return isoDate(third, monthNamed(first), second);
  if (/^\p{L}/u.test(second)) return isoDate(third, monthNamed(second), first);
  const dayFirst = order === 'mdy' ? [] : isoDate(third, second, first);
  const monthFirst = order === 'dmy' ? [] : isoDate(third, first, second);
  return [...new Set([...dayFirst, ...monthFirst])];
}

export interface DateReadings {
  /** The days that the text can mean, in ISO 8601. There are two for `03/04/2026`, and none for what is no date. */
  days: string[];
  time: string;
  offset?: string;
}

export function dateReadings(cell: string, order: SheetOptions['dateOrder']): DateReadings {
  const text = cell.length > maxLength ? '' : cell.trim();
  const match = timeOfDay.exec(text);
  const { hour = '0', minute = '00', second = '00', half, offset } = match?.groups ?? {};
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : Number(hour);
  const isReal = Number(hour) <= (half ? 12 : 23) && Number(minute) < 60 && Number(second) < 61;
  return {
    days: isReal ? daysIn(text.slice(0, match?.index), order) : [],
    time: `${twoDigits(hours)}:${minute}:${second}`,
    offset: offset?.toUpperCase(),
  };
}

/** Gives the offset from UTC of a local time, or undefined where a change of the clocks repeats or skips it. */
export type TimeZone = (local: string) => string | undefined;

/** A zone by its IANA name or its fixed offset. Undefined if it is neither. */
export function timeZoneNamed(name: string): TimeZone | undefined {
  if (/^(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/.test(name)) return () => name;
  let clock: Intl.DateTimeFormat;
  try {
    clock = new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  const offsetAt = (instant: number) => /GMT(?!\+00:00$)(.+)$/.exec(clock.format(instant))?.[1] ?? 'Z';
  const day = 86_400_000;
  return (local) => {
    const near = Date.parse(`${local}Z`);
    if (Number.isNaN(near)) return undefined;
    const fitting = [...new Set([offsetAt(near - day), offsetAt(near + day)])].filter((offset) => {
      const instant = Date.parse(local + offset);
      return !Number.isNaN(instant) && offsetAt(instant) === offset;
    });
    return fitting.length === 1 ? fitting[0] : undefined;
  };
}
