// The CPU-bound part of field rules. It takes and returns plain data, so that it can run on a worker thread.
import { versionParser } from '../../../json/share.ts';
import { stringify } from '../../../json/stringify.ts';
import { applyFieldRules, type FieldRules, withoutHidden } from './field-rules.ts';

export const hideIn = (text: string, hidden: readonly string[]): string => withoutHidden(text, hidden);

/** `applyFieldRules` for texts. */
export function applyRulesTo(original: string, edited: string, rules: FieldRules, at?: string): string {
  const parseVersion = versionParser();
  return stringify(applyFieldRules(parseVersion(original), parseVersion(edited), rules, at));
}
