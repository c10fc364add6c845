import { cutOff } from '../../../json/diagnose.ts';
import type { Position } from '../../../json/position.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { isLineEnd, Lexer, type Sort } from './lexer.ts';

/** The text of one record, not yet parsed, and where it starts. With a `fault` there is no text to parse. */
export interface Piece extends Position {
  text: string;
  fault?: Phrase;
}

interface OpenPiece extends Piece {
  depth: number;
  /** Whether nothing but its opening bracket has come. */
  isBare: boolean;
  spansLines: boolean;
}

/**
 * Cuts JSON Lines, or one JSON array, into records, and holds only the one that is open. It leaves parsing to the
 * one reader, and keeps a damaged record from spoiling its neighbours where it can.
 */
export class Splitter {
  sawComments = false;
  readonly #lexer = new Lexer();
  #shape: 'unknown' | 'lines' | 'array' | 'after-array' | 'abandoned';
  #open?: OpenPiece;
  #slash?: Position;
  #pieces: Piece[] = [];

  /** Unless `onlyLines`, a text that starts with `[` is one array. `longest` counts characters. */
  constructor(
    private readonly longest: number,
    onlyLines: boolean,
  ) {
    this.#shape = onlyLines ? 'lines' : 'unknown';
  }

  /** Gives the records that end in this part of the text. */
  push(text: string): Piece[] {
    let start = 0;
    for (let offset = 0; offset < text.length; offset++) {
      const character = text.charAt(offset);
      const sort = this.#lexer.read(character);
      if (sort === 'comment') this.sawComments = true;
      if (!this.#open) {
        this.#between(character, sort);
        start = offset;
      }
      if (this.#open && this.#ends(this.#open, character, sort)) this.#close(text.slice(start, offset));
    }
    this.#append(text.slice(start));
    return this.#pieces.splice(0);
  }

  /** Gives the last record, and a fault if the text was cut off. */
  end(): Piece[] {
    const showsInRecord = this.#open && (this.#open.depth > 0 || this.#shape !== 'array');
    this.#close('');
    if (this.#slash) this.#between(' ', 'blank');
    if (!showsInRecord && (this.#shape === 'array' || this.#lexer.isInBlockComment)) this.#fail(cutOff);
    return this.#pieces.splice(0);
  }

  #between(character: string, sort: Sort): void {
    const { line, column } = this.#lexer;
    const stray = sort === 'comment' ? undefined : this.#slash;
    this.#slash = sort === 'slash' ? { line, column } : undefined;
    if (this.#shape === 'abandoned') return;
    if (stray) this.#fail(t`Expected a value, but found ${'/'}.`, stray);
    if (sort !== 'code' && sort !== 'text') return;

    if (this.#shape === 'unknown') {
      this.#shape = character === '[' ? 'array' : 'lines';
      if (this.#shape === 'array') return;
    }
    if (this.#shape === 'after-array') {
      this.#fail(t`There is more text after the end of the array.`);
      this.#shape = 'abandoned';
    } else if (this.#shape === 'array' && character === ']') this.#shape = 'after-array';
    else this.#open = { line, column, text: '', depth: 0, isBare: true, spansLines: false };
  }

  #ends(open: OpenPiece, character: string, sort: Sort): boolean {
    if (this.#shape === 'lines' && isLineEnd(character)) {
      // A bracket that has a line to itself begins an indented record, as jq writes them.
      open.spansLines ||= open.isBare && open.depth === 1;
      if (open.spansLines && open.depth > 0) return false;
      if (!open.isBare || open.depth === 0) this.#lexer.reset();
      return true;
    }
    if (sort !== 'code' && sort !== 'text') return false;
    open.isBare &&= open.depth === 0;
    if (sort === 'text') return false;

    if (this.#shape === 'array' && open.depth === 0 && (character === ',' || character === ']')) {
      if (character === ']') this.#shape = 'after-array';
      return true;
    }
    if (character === '{' || character === '[') open.depth++;
    else if (character === '}' || character === ']') open.depth = Math.max(0, open.depth - 1);
    return false;
  }

  #append(text: string): void {
    const open = this.#open;
    if (!open || open.fault) return;
    open.text += text;
    if (open.text.length <= this.longest) return;
    open.text = '';
    open.fault = t`A record can have at most ${this.longest} characters.`;
  }

  #close(rest: string): void {
    this.#append(rest);
    if (this.#open) this.#pieces.push(this.#open);
    this.#open = undefined;
  }

  #fail(fault: Phrase, { line, column }: Position = this.#lexer): void {
    this.#pieces.push({ line, column, text: '', fault });
  }
}
