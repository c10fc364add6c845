import { ANY } from '../../../json/pattern.ts';
import { type Phrase, translate } from '../../../language/phrase.ts';
import type { Line } from '../documents/lines.ts';
import type { ErrorEntry } from '../errors.ts';
import { maxReportedErrors } from './checking.ts';

/** A line that an impact or migration report lists, with the reason. */
export interface Finding {
  line: Line;
  reason: Phrase;
  errors: readonly ErrorEntry[];
}

/** One error and the number of lines that have it. `*` in the pointer stands for any array index. */
interface ErrorGroup extends ErrorEntry {
  lines: number;
  /** The name of the first document that has the error. */
  example: string;
}

export const maxFindings = 100;

/** The first findings of a report, and all its errors in groups. It stays small however many documents there are. */
export class Findings {
  readonly first: Finding[] = [];
  readonly #groups = new Map<string, ErrorGroup>();

  /** The commonest error first. */
  get groups(): ErrorGroup[] {
    return [...this.#groups.values()].sort((a, b) => b.lines - a.lines);
  }

  add({ line, reason, errors }: Finding): void {
    // Cloned, because a substring keeps its whole parent string in memory.
    if (this.first.length < maxFindings)
      this.first.push({ line, ...structuredClone({ reason, errors: errors.slice(0, maxReportedErrors) }) });

    const counted = new Set<string>();
    for (const { pointer: exact, message } of errors) {
      const pointer = exact.replace(/(?<=\/)\d+(?=\/|$)/g, ANY);
      const key = `${pointer}\0${translate(message)}`;
      if (counted.has(key)) continue;
      counted.add(key);
      const group = this.#groups.get(key);
      if (group) group.lines++;
      else if (this.#groups.size < maxFindings)
        this.#groups.set(key, structuredClone({ pointer, message, lines: 1, example: line.document.name }));
    }
  }
}
