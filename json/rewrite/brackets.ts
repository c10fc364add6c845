import { hasLineBreak, indentAt, isBlank, lineEndOf } from './lines.ts';
import { keepComments } from './plan.ts';

export interface Span {
  start: number;
  end: number;
}

/** A JSON object or array, or a YAML flow collection. The span includes the brackets. */
export interface Bracketed extends Span {
  entries: readonly Span[];
}

/** The text of one member or item to write, with the index of the old entry that it replaces, or -1. */
export interface WrittenEntry {
  origin: number;
  text: string;
}

const TRIVIA = /(?:\/\/|#)[^\r\n]*|\/\*[^]*?\*\/|\r\n|[^]/g;

/** The offset of the first of these characters that is not within a comment, or -1. */
function find(gap: string, characters: string): number {
  for (const { 0: token, index } of gap.matchAll(TRIVIA)) if (characters.includes(token)) return index;
  return -1;
}

const endsInLineComment = (text: string) => /^(\/\/|#)/.test(text.match(TRIVIA)?.at(-1) ?? '');

/** Splits the blanks and comments between two entries. `trail` is the rest of the earlier entry's line. */
function splitGap(gap: string) {
  const comma = find(gap, ',');
  const rest = gap.slice(comma + 1);
  const lineEnd = Math.max(0, find(rest, '\r\n'));
  return {
    beforeComma: comma < 0 ? undefined : gap.slice(0, comma),
    trail: rest.slice(0, lineEnd),
    lead: rest.slice(lineEnd),
  };
}

/**
 * Writes a collection with other entries. Each old entry takes its comments along, and a new one is spaced like
 * the old ones. `space` follows a comma where the collection has no example of its own.
 */
export function writeBracketed(
  text: string,
  { start, end, entries }: Bracketed,
  written: readonly WrittenEntry[],
  space: string,
): string {
  const gaps = [...entries, { start: end - 1 }].map((next, index) =>
    text.slice(entries[index - 1]?.end ?? start + 1, next.start),
  );
  const [open, close] = [text.charAt(start), text.charAt(end - 1)];
  if (written.length === entries.length && written.every(({ origin }, index) => origin === index))
    return open + gaps.map((gap, index) => gap + (written[index]?.text ?? '')).join('') + close;

  const parts = gaps.map(splitGap);
  const [first, last] = [splitGap(gaps[0] ?? ''), splitGap(gaps.at(-1) ?? '')];
  const { leads, rest } = keepComments(
    parts.slice(0, -1).map(({ lead }) => lead),
    written,
  );
  const lineBreakBefore = (offset: number) => lineEndOf(text) + indentAt(text, offset);
  const spacingOf = (index: number) => {
    const lead = parts[index]?.lead ?? '';
    if (hasLineBreak(lead)) return lineBreakBefore(entries[index]?.start ?? start);
    return isBlank(lead) ? lead : space;
  };
  const firstLead = spacingOf(0);
  const laterLead = entries.length > 1 ? spacingOf(1) : hasLineBreak(firstLead) ? firstLead : space;
  // Blanks before the first comma are a style, as in lists that put each comma at the start of a line.
  const usualBeforeComma = isBlank(parts[1]?.beforeComma ?? '') ? (parts[1]?.beforeComma ?? '') : '';

  let result = open + first.trail;
  let inComment = endsInLineComment(first.trail);
  const append = (gap: string) => {
    result +=
      inComment && !/^[\r\n]/.test(gap) ? lineBreakBefore(entries[0]?.start ?? start) + gap.trimStart() : gap;
  };
  written.forEach(({ origin, text: entry }, index) => {
    const lead = leads[origin];
    const keepsLead = lead !== undefined && (!isBlank(lead) || (origin === 0) === (index === 0));
    append(keepsLead ? lead : index === 0 ? firstLead : laterLead);
    const { beforeComma = usualBeforeComma, trail = '' } = (origin < 0 ? undefined : parts[origin + 1]) ?? {};
    const needsComma = index < written.length - 1 || last.beforeComma !== undefined;
    const after = (needsComma ? `${beforeComma},` : isBlank(beforeComma) ? '' : beforeComma) + trail;
    result += entry + after;
    inComment = endsInLineComment(after);
  });
  if (written.length === 0 && isBlank(first.trail + rest + last.lead)) return open + close;
  inComment = rest === '' ? inComment : endsInLineComment(rest);
  result += rest;
  append(last.lead);
  return result + close;
}
