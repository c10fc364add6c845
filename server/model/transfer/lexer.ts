type LexerState = 'code' | 'string' | 'escape' | 'slash' | 'line-comment' | 'block-comment' | 'block-star';

/** `slash` may begin a comment, which only the next character shows. `text` is a string with its quotes. */
export type CharacterKind = 'code' | 'blank' | 'text' | 'slash' | 'comment';

export const isLineEnd = (character: string): boolean => character === '\n' || character === '\r';

/** Tells JSON's structure from its strings and comments, one character at a time, and counts lines. */
export class Lexer {
  /** The line and column of the character that was read last. */
  line = 1;
  column = 0;
  #state: LexerState = 'code';
  #previous = '';

  get isInBlockComment(): boolean {
    return this.#state === 'block-comment' || this.#state === 'block-star';
  }

  read(character: string): CharacterKind {
    if (character === '\uFEFF' && this.#previous === '') return 'blank';
    if (this.#previous === '\n' || (this.#previous === '\r' && character !== '\n')) {
      this.line++;
      this.column = 0;
    }
    this.column++;
    this.#previous = character;
    // A string cannot span lines, so a missing quote damages only its own line.
    if (isLineEnd(character) && !this.isInBlockComment) this.#state = 'code';
    return this.#classify(character);
  }

  /** Forgets any string or comment that is open. */
  reset(): void {
    this.#state = 'code';
  }

  #classify(character: string): CharacterKind {
    switch (this.#state) {
      case 'string':
        return this.#enter(character === '"' ? 'code' : character === '\\' ? 'escape' : 'string', 'text');
      case 'escape':
        return this.#enter('string', 'text');
      case 'line-comment':
        return 'comment';
      case 'block-star':
      case 'block-comment':
        if (this.#state === 'block-star' && character === '/') return this.#enter('code', 'comment');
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

  #enter(state: LexerState, kind: CharacterKind): CharacterKind {
    this.#state = state;
    return kind;
  }
}
