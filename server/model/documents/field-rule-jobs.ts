// The CPU-bound part of field rules. It takes and returns plain data, so that it can run on a worker thread.
import { versionParser } from '../../../json/share.ts';
import { stringify } from '../../../json/stringify.ts';
import { ApiError } from '../errors.ts';
import { applyFieldRules, type FieldRules, withoutHidden } from './field-rules.ts';

export const hideIn = (text: string, hidden: readonly string[]): string => withoutHidden(text, hidden);

/** `applyFieldRules` for texts. A refusal is returned, because an error loses its class between threads. */
export function applyRulesTo(
  original: string,
  edited: string,
  rules: FieldRules,
): string | Pick<ApiError, 'code' | 'phrase' | 'details'> {
  const parseVersion = versionParser();
  try {
    return stringify(applyFieldRules(parseVersion(original), parseVersion(edited), rules));
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const { code, phrase, details } = error;
    return { code, phrase, details };
  }
}
