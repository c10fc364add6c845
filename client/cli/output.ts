import { once } from 'node:events';
import colours from 'picocolors';
import { stringify } from '../../json/stringify.ts';
import { stringifyJson } from '../core/index.ts';
import { parseReceived } from '../state.ts';
import type { Io } from './io.ts';

type Style = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';

/**
 * A piece of an output line. Its style is kept apart from its text, so that colour codes are added after the
 * text is escaped.
 */
export type Segment = string | number | undefined | false | { text: string; style: Style };

export const styled = (style: Style, text: string | undefined): Segment => text && { text, style };

// Control characters, bidirectional controls, and the Unicode line and paragraph separators.
const unsafe = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/**
 * Escapes control characters, except those in `kept`, to prevent terminal injection. It uses JSON's `\uXXXX`
 * form, so JSON output stays valid and keeps its value.
 */
export const escapeControls = (text: string, kept = ''): string =>
  text.replace(unsafe, (character) =>
    kept.includes(character) ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const textOf = (part: Segment) =>
  escapeControls(typeof part === 'object' ? part.text : String(part === 0 ? 0 : part || ''));

/**
 * Writes to standard output or standard error, escaping control characters so that users' text cannot control
 * the terminal.
 */
export class Output {
  readonly #paint: ReturnType<typeof colours.createColors>;
  readonly isTerminal: boolean;
  #hasProgress = false;

  constructor(
    private readonly stream: Io['stdout'],
    env: Io['env'],
  ) {
    this.isTerminal = stream.isTTY === true && env.TERM !== 'dumb';
    this.#paint = colours.createColors(this.isTerminal && !env.NO_COLOR);
  }

  line(...parts: Segment[]): void {
    this.#write(
      `${parts
        .map((part) => this.#render(part))
        .filter(Boolean)
        .join(' ')}\n`,
    );
  }

  /** Prints text, keeping its line breaks and tabs. */
  text(text: string): void {
    this.#write(`${escapeControls(text.replaceAll('\r\n', '\n').trimEnd(), '\n\t')}\n`);
  }

  /** Prints indented JSON. Numbers keep their digits. */
  json(value: unknown): void {
    this.text(stringify(parseReceived(stringifyJson(value)), 2));
  }

  jsonLine(value: unknown): void {
    this.line(stringify(parseReceived(stringifyJson(value))));
  }

  table(rows: readonly Segment[][]): void {
    const widthOf = (column: number) =>
      rows.reduce((most, row) => Math.max(most, textOf(row[column]).length), 0);
    const widths = rows[0]?.map((_, column) => widthOf(column)) ?? [];
    for (const row of rows) {
      const cells = row.map(
        (cell, column) =>
          this.#render(cell) + ' '.repeat(Math.max(0, (widths[column] ?? 0) - textOf(cell).length)),
      );
      this.#write(`${cells.join('  ').trimEnd()}\n`);
    }
  }

  /** Shows a progress line, which the next output overwrites. Does nothing unless the stream is a terminal. */
  progress(text = ''): void {
    if (!this.isTerminal) return;
    this.#write(escapeControls(text));
    this.#hasProgress = text !== '';
  }

  /** Streams a download: unchanged to a file or a pipe, and with control characters escaped to a terminal. */
  async copy(chunks: AsyncIterable<Uint8Array>): Promise<void> {
    const decoder = new TextDecoder();
    for await (const chunk of chunks) {
      const data = this.stream.isTTY
        ? escapeControls(decoder.decode(chunk, { stream: true }).replaceAll('\r\n', '\n'), '\n\t')
        : chunk;
      if (!this.stream.write(data)) await once(this.stream, 'drain');
    }
  }

  #render(part: Segment): string {
    return typeof part === 'object' ? this.#paint[part.style](textOf(part)) : textOf(part);
  }

  #write(text: string): void {
    this.stream.write(this.#hasProgress ? `\r\x1b[K${text}` : text);
    this.#hasProgress = false;
  }
}
