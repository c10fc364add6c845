import { decode } from '../../json/decode.ts';
import { JsonError } from '../../json/error.ts';
import type { JsonObject } from '../../json/value.ts';
import { t } from '../../language/phrase.ts';
import { ApiError } from '../model/errors.ts';

/** One value of a URL-encoded or multipart form, before it is read as text. */
export interface FormEntry {
  name: string;
  bytes: Uint8Array;
  charset?: string;
}

/** Decodes a field's value. The error names the field, since its line and column count from the value's start. */
export function textOfEntry({ name, bytes, charset }: FormEntry): string {
  try {
    return decode(bytes, charset);
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const { phrase, reason: message, line, column } = error;
    throw new ApiError('malformed', t`The field “${name}” cannot be read. ${phrase}`, {
      errors: [{ field: name, pointer: '', message, line, column }],
    });
  }
}

/**
 * Decodes a form's values. `_charset_` gives the charset of those that have none, wherever in the form it comes (RFC
 * 7578 §4.6). A name that comes more than once makes an array.
 */
export function fieldsFrom(entries: readonly FormEntry[]): JsonObject {
  const declaration = entries.find(({ name }) => name === '_charset_');
  const defaultCharset = declaration && textOfEntry(declaration);
  const fields: JsonObject = new Map();
  for (const entry of entries) {
    if (entry === declaration) continue;
    const { name, bytes, charset = defaultCharset } = entry;
    const [earlier, value] = [fields.get(name), textOfEntry({ name, bytes, charset })];
    if (Array.isArray(earlier)) earlier.push(value);
    else fields.set(name, earlier === undefined ? value : [earlier, value]);
  }
  return fields;
}
