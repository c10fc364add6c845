import { JsonError } from '../../../../../json/error.ts';
import { parse } from '../../../../../json/parse.ts';
import type { Json } from '../../../../../json/value.ts';

/** Parses a text that someone is typing, where a fault is an everyday result. */
export function read(text: string): Json | JsonError {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
}
