/** The line end that a text uses first, or a line feed if it has only one line. */
export const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

export const hasLineBreak = (text: string): boolean => /[\r\n]/.test(text);

export const isBlank = (text: string): boolean => text.trim() === '';

const isLineEnd = (character: string | undefined) => character === '\n' || character === '\r';

/** The offset at which the line that holds `offset` starts. */
export function startOfLine(text: string, offset: number): number {
  while (offset > 0 && !isLineEnd(text[offset - 1])) offset--;
  return offset;
}

/** The offset of the next line end, or the text's length. */
export function endOfLine(text: string, offset: number): number {
  while (offset < text.length && !isLineEnd(text[offset])) offset++;
  return offset;
}

/** The indentation of the line that holds `offset`. */
export const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(startOfLine(text, offset), offset))?.[0] ?? '';
