import { type Phrase, t } from '../language/phrase.ts';

export const truncatedText = t`The text ends too early. It may have been cut off.`;

export const codeFence = t`This is a Markdown code fence. Remove the lines of backticks.`;

/** Explains a syntax error at `offset` if it is a common mistake, such as curly or single quotes. */
export function diagnose(text: string, offset: number): Phrase | undefined {
  const rest = text.slice(offset, offset + 40);
  if (rest === '' || rest === '/') return truncatedText;
  if (/^[“”„‟‘’‚«»＂]/.test(rest)) return t`Curly quotes are not JSON. Use straight double quotes (").`;
  if (rest.startsWith('```')) return codeFence;
  if (rest.startsWith("'")) return t`Single quotes are not JSON. Use double quotes (").`;
  if (rest.startsWith('#')) return t`A comment cannot start with # in JSON. Use // instead.`;
  if (/^(<{7}|={7}|>{7})/.test(rest)) return t`This is a conflict marker left by a version control system.`;
  if (/^[\p{C}\p{Z}]/u.test(rest)) {
    return t`The invisible character ${codePointOf(rest)} is not allowed here. Remove it.`;
  }
  return undefined;
}

/** Explains why the text at `offset` is not a JSON value. */
export function notAValue(text: string, offset: number): Phrase {
  const word = /^[\p{L}\p{N}_+.−-]+/u.exec(text.slice(offset, offset + 40))?.[0];
  if (word === undefined) return t`Expected a value, but found ${text.charAt(offset)}.`;
  const unfinished = /^(t|tr|tru|f|fa|fal|fals|n|nu|nul|-|-?\d+\.|-?[\d.]+[eE][+-]?)$/.test(word);
  if (unfinished && offset + word.length === text.length) return truncatedText;
  if (/^[+-]?(nan|inf|infinity)$/i.test(word)) return notFinite(word);
  if (/^(true|false|null|none|undefined)$/i.test(word)) {
    return t`${word} is not JSON. Write true, false or null, in lower case.`;
  }
  if (/^[\d+.−-]/.test(word))
    return t`${word} is not a JSON number. Write it like 7, -0.5 or 1e3, or quote it.`;
  return t`${word} is not a JSON value. Text needs double quotes.`;
}

export const notFinite = (word: string): Phrase => t`${word} is not a JSON number. Use null or a string.`;

export const duplicateKey = (key: string): Phrase => t`The key "${key}" appears twice in one object.`;

/** Explains why the string that opens at `start` is invalid at `offset`. */
export function brokenString(text: string, start: number, offset: number): Phrase {
  const rest = text.slice(offset, offset + 6);
  if (/^(\\(u[\da-f]{0,3})?)?$/i.test(rest)) return truncatedText;
  if (rest.startsWith('\\')) {
    return t`${rest.slice(0, 2)} is not a valid escape. For a backslash, write two of them.`;
  }
  if (!/^[\r\n]/.test(rest))
    return t`The control character ${codePointOf(rest)} must be escaped in a string.`;
  if (/[“”]/.test(text.slice(start, offset))) {
    return t`This string is not closed. Curly quotes do not close one: use a straight double quote (").`;
  }
  return t`This string is not closed before the end of its line.`;
}

function codePointOf(text: string): string {
  return `U+${(text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}
