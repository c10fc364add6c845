import { JsonError } from '../../../../../json/error.ts';
import { parse } from '../../../../../json/parse.ts';
import type { Json } from '../../../../../json/value.ts';

/** Parses JSON, and returns a syntax error instead of throwing it. */
export function tryParse(text: string): Json | JsonError {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
}
