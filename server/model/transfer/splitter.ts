import { truncatedText } from '../../../json/diagnose.ts';
import type { Position } from '../../../json/position.ts';
import { type Phrase, t } from '../../../language/phrase.ts';
import { isLineEnd, Lexer, type CharacterKind } from './lexer.ts';

/** The unparsed text of one record, and where it starts. If `error` is set, there is no text. */
export interface RawRecord extends Position {
  text: string;
  error?: Phrase;
}

interface OpenRecord extends RawRecord {
  depth: number;
  /** Whether only the opening bracket has been read so far. */
  isBare: boolean;
  spansLines: boolean;
}

/**
 * Splits streamed JSON Lines, or one JSON array, into records, and buffers only the current one. It does not parse
 * them. Where it can, it keeps a damaged record from affecting its neighbours.
 */
export class Splitter {
  sawComments = false;
  readonly #lexer = new Lexer();
  #shape: 'unknown' | 'lines' | 'array' | 'after-array' | 'abandoned';
  #open?: OpenRecord;
  #slash?: Position;
  #records: RawRecord[] = [];

  /** Unless `onlyLines` is set, a text that starts with `[` is one array. `maxLength` limits a record's characters. */
  constructor(
    private readonly maxLength: number,
    onlyLines: boolean,
  ) {
    this.#shape = onlyLines ? 'lines' : 'unknown';
  }

  /** Takes the next chunk of text, and returns the records that end in it. */
  push(text: string): RawRecord[] {
    let start = 0;
    for (let offset = 0; offset < text.length; offset++) {
      const character = text.charAt(offset);
      const kind = this.#lexer.read(character);
      if (kind === 'comment') this.sawComments = true;
      if (!this.#open) {
        this.#between(character, kind);
        start = offset;
      }
      if (this.#open && this.#ends(this.#open, character, kind)) this.#close(text.slice(start, offset));
    }
    this.#append(text.slice(start));
    return this.#records.splice(0);
  }

  /** Returns the last record, and an error if the text was cut off. */
  end(): RawRecord[] {
    const showsInRecord = this.#open && (this.#open.depth > 0 || this.#shape !== 'array');
    this.#close('');
    if (this.#slash) this.#between(' ', 'blank');
    if (!showsInRecord && (this.#shape === 'array' || this.#lexer.isInBlockComment))
      this.#fail(truncatedText);
    return this.#records.splice(0);
  }

  #between(character: string, kind: CharacterKind): void {
    const { line, column } = this.#lexer;
    const stray = kind === 'comment' ? undefined : this.#slash;
    this.#slash = kind === 'slash' ? { line, column } : undefined;
    if (this.#shape === 'abandoned') return;
    if (stray) this.#fail(t`Expected a value, but found ${'/'}.`, stray);
    if (kind !== 'code' && kind !== 'text') return;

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

  #ends(open: OpenRecord, character: string, kind: CharacterKind): boolean {
    if (this.#shape === 'lines' && isLineEnd(character)) {
      // A bracket that has a line to itself begins an indented record, as jq writes them.
      open.spansLines ||= open.isBare && open.depth === 1;
      if (open.spansLines && open.depth > 0) return false;
      if (!open.isBare || open.depth === 0) this.#lexer.reset();
      return true;
    }
    if (kind !== 'code' && kind !== 'text') return false;
    open.isBare &&= open.depth === 0;
    if (kind === 'text') return false;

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
    if (!open || open.error) return;
    open.text += text;
    if (open.text.length <= this.maxLength) return;
    open.text = '';
    open.error = t`A record can have at most ${this.maxLength} characters.`;
  }

  #close(rest: string): void {
    this.#append(rest);
    if (this.#open) this.#records.push(this.#open);
    this.#open = undefined;
  }

  #fail(error: Phrase, { line, column }: Position = this.#lexer): void {
    this.#records.push({ line, column, text: '', error });
  }
}
