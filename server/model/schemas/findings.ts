import type { Phrase } from '../../../language/phrase.ts';
import type { Line } from '../documents/lines.ts';
import type { ErrorEntry } from '../errors.ts';
import { maxReportedErrors } from './checking.ts';

/** A line that a report names, and why. */
export interface Finding {
  line: Line;
  reason: Phrase;
  errors: readonly ErrorEntry[];
}

export const mostFindings = 100;

/** Keeps the first findings only, so that a report stays small however many documents there are. */
export function note(findings: Finding[], { line, reason, errors }: Finding): void {
  if (findings.length >= mostFindings) return;
  // A copy, because a slice of a string keeps the whole of it in memory.
  findings.push({ line, ...structuredClone({ reason, errors: errors.slice(0, maxReportedErrors) }) });
}
