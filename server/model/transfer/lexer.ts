type Context = 'code' | 'string' | 'escape' | 'slash' | 'line-comment' | 'block-comment' | 'block-star';

/** `slash` may begin a comment, which only the next character shows. `text` is a string with its quotes. */
export type Sort = 'code' | 'blank' | 'text' | 'slash' | 'comment';

export const isLineEnd = (character: string): boolean => character === '\n' || character === '\r';

/** Tells JSON's structure from its strings and comments, one character at a time, and counts lines. */
export class Lexer {
  /** The place of the character that was read last. */
  line = 1;
  column = 0;
  #context: Context = 'code';
  #previous = '';

  get isInBlockComment(): boolean {
    return this.#context === 'block-comment' || this.#context === 'block-star';
  }

  read(character: string): Sort {
    if (character === '\uFEFF' && this.#previous === '') return 'blank';
    if (this.#previous === '\n' || (this.#previous === '\r' && character !== '\n')) {
      this.line++;
      this.column = 0;
    }
    this.column++;
    this.#previous = character;
    // A string cannot span lines, so a quote that is missing spoils no more than its own.
    if (isLineEnd(character) && !this.isInBlockComment) this.#context = 'code';
    return this.#classify(character);
  }

  /** Forgets any string or comment that is open. */
  reset(): void {
    this.#context = 'code';
  }

  #classify(character: string): Sort {
    switch (this.#context) {
      case 'string':
        return this.#enter(character === '"' ? 'code' : character === '\\' ? 'escape' : 'string', 'text');
      case 'escape':
        return this.#enter('string', 'text');
      case 'line-comment':
        return 'comment';
      case 'block-star':
      case 'block-comment':
        if (this.#context === 'block-star' && character === '/') return this.#enter('code', 'comment');
        return this.#enter(character === '*' ? 'block-star' : 'block-comment', 'comment');
      case 'slash':
        if (character === '/') return this.#enter('line-comment', 'comment');
        if (character === '*') return this.#enter('block-comment', 'comment');
    }
    if (character === '"') return this.#enter('string', 'text');
    if (character === '/') return this.#enter('slash', 'slash');
    const isBlank = character === ' ' || character === '\t' || isLineEnd(character);
    return this.#enter('code', isBlank ? 'blank' : 'code');
  }

  #enter(context: Context, sort: Sort): Sort {
    this.#context = context;
    return sort;
  }
}
