import { parse } from '../../../json/parse.ts';
import type { Source } from '../../../json/source.ts';
import { stringify } from '../../../json/stringify.ts';
import { isTooLargeForMainThread, runBySize } from '../../workers/offload.ts';
import { applyRulesTo, hideIn } from './field-rule-jobs.ts';
import { applyFieldRules, type FieldRules } from './field-rules.ts';

const jobsUrl = new URL('./field-rule-jobs.ts', import.meta.url);

/** Like `withoutHidden`, and holds up no other request if the content is large. */
export const visibleText = (text: string, hidden: readonly string[]): string | Promise<string> =>
  hidden.length === 0 ? text : runBySize(text.length, jobsUrl, hideIn, text, hidden);

/** Like `applyFieldRules`, and holds up no other request if the content is large. */
export async function textUnderRules(
  original: string,
  edited: Source,
  rules: FieldRules,
  at?: string,
): Promise<string> {
  const size = original.length + edited.text.length;
  return isTooLargeForMainThread(size)
    ? runBySize(size, jobsUrl, applyRulesTo, original, edited.text, rules, at)
    : stringify(applyFieldRules(parse(original), edited.value, rules, at));
}
