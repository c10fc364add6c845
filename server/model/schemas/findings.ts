import type { Phrase } from '../../../language/phrase.ts';
import type { Line } from '../documents/lines.ts';
import type { ErrorEntry } from '../errors.ts';
import { maxReportedErrors } from './checking.ts';

/** A line that an impact or migration report lists, with the reason. */
export interface Finding {
  line: Line;
  reason: Phrase;
  errors: readonly ErrorEntry[];
}

export const maxFindings = 100;

/** Adds a finding unless the list is full, so that a report stays small however many documents there are. */
export function addFinding(findings: Finding[], { line, reason, errors }: Finding): void {
  if (findings.length >= maxFindings) return;
  // Cloned, because a substring keeps its whole parent string in memory.
  findings.push({ line, ...structuredClone({ reason, errors: errors.slice(0, maxReportedErrors) }) });
}
