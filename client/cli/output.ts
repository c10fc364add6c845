import { once } from 'node:events';
import colours from 'picocolors';
import { stringify } from '../../json/stringify.ts';
import { stringifyJson } from '../core/index.ts';
import { parseReceived } from '../state.ts';
import type { Io } from './io.ts';

type Style = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';

/** A piece of a line. Colour is added only here, after the text has been made harmless. */
export type Part = string | number | undefined | false | { text: string; style: Style };

export const styled = (style: Style, text: string | undefined): Part => text && { text, style };

// Control characters, and those that reorder or break a line.
const unsafe = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Spells out what a terminal would obey. The spelling is JSON's, so JSON stays valid and equal. */
export const harmless = (text: string, kept = ''): string =>
  text.replace(unsafe, (character) =>
    kept.includes(character) ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const textOf = (part: Part) =>
  harmless(typeof part === 'object' ? part.text : String(part === 0 ? 0 : part || ''));

/** One output stream. Nothing reaches a terminal through it that the terminal would act on. */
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

  line(...parts: Part[]): void {
    this.#write(
      `${parts
        .map((part) => this.#render(part))
        .filter(Boolean)
        .join(' ')}\n`,
    );
  }

  /** Text that keeps its line breaks and tabs. */
  text(text: string): void {
    this.#write(`${harmless(text.replaceAll('\r\n', '\n').trimEnd(), '\n\t')}\n`);
  }

  /** Indented JSON, with the digits that the value came with. */
  json(value: unknown): void {
    this.text(stringify(parseReceived(stringifyJson(value)), 2));
  }

  jsonLine(value: unknown): void {
    this.line(stringify(parseReceived(stringifyJson(value))));
  }

  table(rows: readonly Part[][]): void {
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

  /** A line that the next one replaces. Only a terminal gets it. */
  progress(text = ''): void {
    if (!this.isTerminal) return;
    this.#write(harmless(text));
    this.#hasProgress = text !== '';
  }

  /** A download: byte for byte to a file or a pipe, and as harmless text to a terminal. */
  async copy(chunks: AsyncIterable<Uint8Array>): Promise<void> {
    const decoder = new TextDecoder();
    for await (const chunk of chunks) {
      const data = this.stream.isTTY
        ? harmless(decoder.decode(chunk, { stream: true }).replaceAll('\r\n', '\n'), '\n\t')
        : chunk;
      if (!this.stream.write(data)) await once(this.stream, 'drain');
    }
  }

  #render(part: Part): string {
    return typeof part === 'object' ? this.#paint[part.style](textOf(part)) : textOf(part);
  }

  #write(text: string): void {
    this.stream.write(this.#hasProgress ? `\r\x1b[K${text}` : text);
    this.#hasProgress = false;
  }
}
