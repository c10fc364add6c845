import { hash } from 'node:crypto';
import { compareNumbers } from '../../../json/equal.ts';
import { isContainer, type Json, JsonNumber } from '../../../json/value.ts';
import { canonicalKey } from '../../validation/canonical-key.ts';

/**
 * A short text that is the same for equal values. For a plain value it is JSON, which a reply can show. For an
 * array or object it is a digest.
 */
export type Category = string;

/** The category of a value that an editor left out. */
export const absent: Category = '';

const maxLength = 100;
const digestMark = '#';

const digestOf = (text: string) => hash('sha256', text, 'base64url').slice(0, 22);

function textOf(value: Json): string {
  if (!(value instanceof JsonNumber)) return JSON.stringify(value);
  const double = Number(value.text);
  const isExact = Number.isFinite(double) && compareNumbers(value, new JsonNumber(String(double))) === 0;
  return isExact ? String(double) : canonicalKey(value);
}

export function categoryOf(value: Json | undefined): Category {
  if (value === undefined) return absent;
  if (isContainer(value)) return digestMark + digestOf(canonicalKey(value));
  const text = textOf(value);
  if (text.length <= maxLength) return text;
  const start = (typeof value === 'string' ? value : text).slice(0, maxLength).toWellFormed();
  return JSON.stringify(`${start}… ${digestOf(text)}`);
}

export const isPlain = (category: Category): boolean => !category.startsWith(digestMark);

export function numberIn(category: Category): number | undefined {
  const number = category === absent ? NaN : Number(category);
  return Number.isFinite(number) ? number : undefined;
}
