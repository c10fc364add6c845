import { t } from '../language/phrase.ts';
import { notFinite } from './diagnose.ts';
import { JsonError } from './error.ts';
import { type Json, JsonNumber, type JsonObject } from './value.ts';

/**
 * Converts a plain JavaScript value to `Json`, much as `JSON.stringify` would read it. It may already contain
 * `Json` values.
 */
export function fromPlain(value: unknown): Json {
  if (value === null || value === undefined) return null;
  if (typeof value === 'string' || typeof value === 'boolean' || value instanceof JsonNumber) return value;
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new JsonError('syntax', notFinite(String(value)));
  }
  if (typeof value === 'number' || typeof value === 'bigint') return new JsonNumber(String(value));
  if (typeof value !== 'object') throw new JsonError('syntax', t`A ${typeof value} is not a JSON value.`);
  if (Array.isArray(value)) return Array.from(value, fromPlain);
  if (value instanceof Date) return value.toJSON();
  const object: JsonObject = new Map();
  for (const [key, member] of value instanceof Map ? value : Object.entries(value)) {
    if (member !== undefined) object.set(String(key), fromPlain(member));
  }
  return object;
}

/**
 * Converts `Json` to what `JSON.parse` would return: numbers are rounded to doubles, and `__proto__` is an own
 * key.
 */
export function toPlain(value: Json): unknown {
  if (value === null || typeof value !== 'object') return value;
  if (value instanceof JsonNumber) return Number(value.text);
  if (Array.isArray(value)) return value.map(toPlain);
  const object: Record<string, unknown> = {};
  for (const [key, member] of value) {
    if (key === '__proto__') Object.defineProperty(object, key, { ...DATA_PROPERTY, value: toPlain(member) });
    else object[key] = toPlain(member);
  }
  return object;
}

const DATA_PROPERTY = { enumerable: true, writable: true, configurable: true };
