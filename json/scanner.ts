import type { Phrase } from '../language/phrase.ts';
import { brokenString, truncatedText, diagnose, notAValue } from './diagnose.ts';
import { JsonError, type JsonErrorKind } from './error.ts';
import { positionsIn } from './position.ts';
import { JsonNumber } from './value.ts';

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, SLASH, BACKSLASH] = [9, 10, 13, 32, 34, 47, 92];

// RFC 8259 §6. The lookahead rejects 01, 1.2.3 and 0x1F as a whole, so the error names a bad number and not a
// missing comma.
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.+-])/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y; // RFC 8259 §7
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;

/** The JSON tokenizer. It skips whitespace and comments. */
export class Scanner {
  offset: number;
  sawComments = false;
  /**
   * Whether the text so far is exactly what `stringify` would write. If so, callers can reuse it instead of
   * serialising.
   */
  isCompact: boolean;

  constructor(readonly text: string) {
    this.offset = text.startsWith('\uFEFF') ? 1 : 0; // RFC 8259 §8.1
    this.isCompact = this.offset === 0;
  }

  /** Skips to the next token and returns its first code unit, or NaN at the end of the text. */
  peek(): number {
    const code = this.text.charCodeAt(this.offset);
    return code > SPACE && code !== SLASH ? code : this.skipBlanks();
  }

  /** Consumes the next token if it is the given punctuation mark, and returns whether it was. */
  take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.offset++;
    return true;
  }

  string(): string {
    const { text, offset: start } = this;
    let end = start + 1;
    let hasEscapes = false;
    for (let code; (code = text.charCodeAt(end)) !== QUOTE;) {
      if (code >= SPACE && code !== BACKSLASH) {
        end++;
      } else {
        ESCAPE.lastIndex = end;
        if (!ESCAPE.test(text)) throw this.error(brokenString(text, start, end), end);
        end = ESCAPE.lastIndex;
        hasEscapes = true;
      }
    }
    this.offset = end + 1;
    if (!hasEscapes) return text.slice(start + 1, end);
    this.isCompact = false;
    return JSON.parse(text.slice(start, end + 1)) as string;
  }

  literal(): JsonNumber | boolean | null {
    const { text, offset } = this;
    NUMBER.lastIndex = offset;
    if (NUMBER.test(text)) return new JsonNumber(text.slice(offset, (this.offset = NUMBER.lastIndex)));
    if (this.word('true')) return true;
    if (this.word('false')) return false;
    if (this.word('null')) return null;
    throw this.unexpected(notAValue(text, offset));
  }

  /** The error for the current token. It names a common mistake if it can, and otherwise says what was expected. */
  unexpected(expectation: Phrase): JsonError {
    return this.error(diagnose(this.text, this.offset) ?? expectation);
  }

  error(reason: Phrase, offset = this.offset, kind: JsonErrorKind = 'syntax'): JsonError {
    return new JsonError(kind, reason, positionsIn(this.text.slice(0, offset))(offset));
  }

  private word(word: string): boolean {
    if (!this.text.startsWith(word, this.offset)) return false;
    this.offset += word.length;
    return true;
  }

  private skipBlanks(): number {
    for (;;) {
      const code = this.text.charCodeAt(this.offset);
      if (code === SPACE || code === LINE_FEED || code === RETURN || code === TAB) this.offset++;
      else if (code !== SLASH || !this.skipComment()) return code;
      this.isCompact = false;
    }
  }

  private skipComment(): boolean {
    COMMENT.lastIndex = this.offset;
    if (!COMMENT.test(this.text)) {
      if (this.text.startsWith('/*', this.offset)) throw this.error(truncatedText);
      return false;
    }
    this.offset = COMMENT.lastIndex;
    this.sawComments = true;
    return true;
  }
}
