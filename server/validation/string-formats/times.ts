// Dates, times and durations by RFC 3339.
import { fullFormats } from 'ajv-formats/dist/formats.js';

export const { validate: isDate } = fullFormats.date as { validate: (text: string) => boolean };

const fullTime = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
const minutesPerDay = 24 * 60;

export function isTime(text: string): boolean {
  const [, hour, minute, second, sign, offsetHour = 0, offsetMinute = 0] = fullTime.exec(text) ?? [];
  if (second !== '60') return second !== undefined;
  // §5.7: a leap second ends a day in UTC.
  const offset = (sign === '-' ? -1 : 1) * (Number(offsetHour) * 60 + Number(offsetMinute));
  return (Number(hour) * 60 + Number(minute) - offset + 1) % minutesPerDay === 0;
}

export const isDateTime = (text: string): boolean =>
  /^.{10}T/i.test(text) && isDate(text.slice(0, 10)) && isTime(text.slice(11));

// Appendix A. No unit may be skipped between two that are given, and weeks stand alone.
const timeUnits = String.raw`T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S)`;
const dateUnits = String.raw`(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)`;
const duration = new RegExp(String.raw`^P(?:${dateUnits}(?:${timeUnits})?|${timeUnits}|\d+W)$`);

export const isDuration = (text: string): boolean => duration.test(text);
