import { stringify } from '../../../../json/stringify.ts';
import type { Json } from '../../../../json/value.ts';
import { t, tr } from '../../language.ts';

const maxLength = 200;

/** A value as short text for a cell. Strings are shown without quotes, unless they are blank. */
export function cellText(value: Json | undefined): string {
  if (value === undefined) return tr(t`Not set`);
  const text = typeof value === 'string' && value.trim() !== '' ? value : stringify(value);
  return text.length > maxLength ? `${text.slice(0, maxLength).toWellFormed()}…` : text;
}
