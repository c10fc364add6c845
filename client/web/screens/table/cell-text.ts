import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import { t, tr } from '../../language.ts';

const longest = 200;

/** A value in a cell's few words. Text has no quotes, unless nothing else would show. */
export function shown(value: Json | undefined): string {
  if (value === undefined) return tr(t`Not set`);
  const text = typeof value === 'string' && value.trim() !== '' ? value : stringify(value);
  return text.length > longest ? `${text.slice(0, longest).toWellFormed()}…` : text;
}
