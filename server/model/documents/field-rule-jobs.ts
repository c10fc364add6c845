// The CPU-bound part of field rules. It takes and returns plain data, so that it can run on a worker thread.
import { parse } from '../../../json/parse.ts';
import { stringify } from '../../../json/stringify.ts';
import { anyDepth } from '../../validation/registry.ts';
import { ApiError } from '../errors.ts';
import { applyFieldRules, type FieldRules, withoutHidden } from './field-rules.ts';

export const hideIn = (text: string, hidden: readonly string[]): string => withoutHidden(text, hidden);

/** `applyFieldRules` for texts. A refusal is returned, because an error loses its class between threads. */
export function applyRulesTo(
  original: string,
  edited: string,
  rules: FieldRules,
): string | Pick<ApiError, 'code' | 'phrase' | 'details'> {
  try {
    return stringify(applyFieldRules(parse(original), parse(edited, anyDepth), rules));
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const { code, phrase, details } = error;
    return { code, phrase, details };
  }
}
