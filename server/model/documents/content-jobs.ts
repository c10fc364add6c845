// Looks into a content. The jobs take and return JSON as text, so that they can run on a worker thread.
import { equal } from '../../../json/equal.ts';
import { JsonError } from '../../../json/error.ts';
import { parse } from '../../../json/parse.ts';
import { valueAt } from '../../../json/pointer.ts';
import { versionParser } from '../../../json/share.ts';
import { stringify } from '../../../json/stringify.ts';
import type { JsonObject } from '../../../json/value.ts';

export function textAt(content: string, pointer: string): string | undefined {
  const value = valueAt(parse(content), pointer);
  return value === undefined ? undefined : stringify(value);
}

export function pickFields(content: string, pointers: readonly string[]): string {
  const whole = parse(content);
  const picked: JsonObject = new Map();
  for (const pointer of pointers) {
    const value = valueAt(whole, pointer);
    if (value !== undefined) picked.set(pointer, value);
  }
  return stringify(picked);
}

export function areEqual(first: string, second: string): boolean {
  const parseVersion = versionParser();
  return equal(parseVersion(first), parseVersion(second));
}

export function compact(typed: string, maxDepth: number): string | undefined {
  try {
    return stringify(parse(typed, { maxDepth }));
  } catch (error) {
    if (error instanceof JsonError && error.kind === 'syntax') return undefined;
    throw error;
  }
}
