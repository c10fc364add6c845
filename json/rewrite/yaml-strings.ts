import { isScalar, parseDocument, type Scalar } from 'yaml';
import { unicodeEscape } from './json.ts';

/** Where a string is written. */
export interface Place {
  /** The column of the block collection around the string. */
  column: number;
  inFlow: boolean;
  /** The indentation of a new block scalar's lines. Absent where none may be written. */
  blockIndent?: string;
}

/** The scalar that a string replaces. Its `text` has line feeds for line ends. */
export interface OldScalar {
  type: Scalar.Type | undefined;
  text: string;
  value: unknown;
}

/** Characters that YAML forbids or takes for line breaks, unless they are escaped in double quotes. */
const NEEDS_ESCAPE = /(?![\n\t])[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/gu;

const doubleQuoted = (text: string) => JSON.stringify(text).replace(NEEDS_ESCAPE, unicodeEscape);

/** What a scalar's text means at a place, or undefined if it is not one whole scalar there. */
function meaningOf(text: string, { column, inFlow }: Place, schema: 'core' | 'yaml-1.1'): unknown {
  const sample = inFlow ? `{k: ${text}}` : `${' '.repeat(column)}k: ${text}\n`;
  const document = parseDocument(sample, { schema, prettyErrors: false });
  const node: unknown = document.get('k', true);
  return document.errors.length === 0 && isScalar(node) ? node.value : undefined;
}

/**
 * Whether a string may go without quotes for readers of YAML 1.1 too, to which `no` is a boolean and `2026-01-02`
 * a date. A date may still replace a date.
 */
function isSafelyPlain(text: string, place: Place, old?: OldScalar): boolean {
  if (text === '=' || text === '<<' || text.includes('\t') || (place.inFlow && /[:?]/.test(text)))
    return false;
  const kindOf = (plain: string) => typeof meaningOf(plain, place, 'yaml-1.1');
  const kind = kindOf(text);
  return (
    kind === 'string' || (old?.type === 'PLAIN' && typeof old.value === 'string' && kind === kindOf(old.text))
  );
}

/** Replaces only the words that differ, so that a scalar of several lines is not wrapped anew. */
function spliced(text: string, { text: source, value: before, type }: OldScalar): string | undefined {
  if (typeof before !== 'string' || !source.includes('\n')) return undefined;
  const shorter = Math.min(before.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === text[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const added = text.slice(head, text.length - tail);
  if (added.includes('\n')) return undefined;

  // Folding changes only blanks, so the other characters of the value and of its source match one to one.
  const bodyStart = type?.startsWith('BLOCK') ? source.indexOf('\n') : type === 'PLAIN' ? 0 : 1;
  const offsets = Array.from(source.slice(bodyStart).matchAll(/\S/g), ({ index }) => bodyStart + index);
  const offsetOf = (index: number) => {
    const count = before.slice(0, index).replace(/\s/g, '').length;
    return /\S/.test(before.charAt(index)) ? offsets[count] : (offsets[count - 1] ?? bodyStart) + 1;
  };
  return source.slice(0, offsetOf(head)) + added + source.slice(offsetOf(before.length - tail));
}

function blockScalar(text: string, newIndent: string, old?: OldScalar): string {
  const oldBlock = old?.type?.startsWith('BLOCK') ? old.text : '';
  const indent = /\n( +)\S/.exec(oldBlock)?.[1] ?? newIndent;
  const comment = /^\S+([ \t]+#.*)/.exec(oldBlock)?.[1] ?? '';
  const isFolded = oldBlock.startsWith('>');
  const chomping = text.endsWith('\n\n') ? '+' : text.endsWith('\n') ? '' : '-';
  const body = text.replace(/\n$/, '');
  const lines = (isFolded ? body.replace(/^(\S.*\n)(?=\n*\S)/gm, '$1\n') : body).split('\n');
  return [`${isFolded ? '>' : '|'}${chomping}${comment}`, ...lines.map((line) => line && indent + line)].join(
    '\n',
  );
}

/** Writes a string in the style of the scalar that it replaces, or else in the plainest style that can hold it. */
export function writeString(text: string, place: Place, old?: OldScalar): string {
  if (text.search(NEEDS_ESCAPE) >= 0) return doubleQuoted(text);
  const { blockIndent } = place;
  const isOneLine = !text.includes('\n');
  const wasBlock = old?.type?.startsWith('BLOCK') ?? false;
  const wasQuoted = old?.type?.startsWith('QUOTE') ?? false;
  const candidates = [
    old && (!wasBlock || blockIndent !== undefined) && spliced(text, old),
    blockIndent !== undefined && (wasBlock || (!isOneLine && !old)) && blockScalar(text, blockIndent, old),
    isOneLine && old?.type === 'QUOTE_SINGLE' && `'${text.replaceAll("'", "''")}'`,
    isOneLine && !wasQuoted && isSafelyPlain(text, place, old) && text,
  ];
  const fits = (candidate: unknown): candidate is string =>
    typeof candidate === 'string' && meaningOf(candidate, place, 'core') === text;
  return candidates.find(fits) ?? doubleQuoted(text);
}
