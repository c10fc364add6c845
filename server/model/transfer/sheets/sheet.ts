// What CSV, TSV and xlsx have in common.
import type { FileHandle } from 'node:fs/promises';

export interface Cell {
  /** `untyped` is a cell of CSV, which does not say what it holds. An `error` is a formula without a result. */
  kind: 'untyped' | 'text' | 'number' | 'boolean' | 'date' | 'error';
  /** Never empty. A date or a time is in ISO 8601. */
  text: string;
  /** A number with the leading zeros that its cell's format shows. */
  padded?: string;
}

/** A row with at least one cell that is not blank. */
export interface Row {
  /** Counted from 1, as a spreadsheet shows it. */
  number: number;
  cells: readonly (Cell | undefined)[];
}

export interface Sheet {
  /** The name of a workbook's sheet. */
  name?: string;
  /** What separates the cells of a text file. */
  delimiter?: string;
  /** The first merged range that reaches below a row. It is known once all rows have been read. */
  mergedBelow?(row: number): string | undefined;
  /** Each call starts again. */
  rows(): AsyncIterable<Row>;
}

/** An upload that can be read several times. */
export interface SheetFile {
  chunks(): AsyncIterable<Uint8Array>;
  handle(): Promise<FileHandle>;
}

export const decimalMarks = ['point', 'comma'] as const;
export const dateOrders = ['dmy', 'mdy'] as const;
export const delimiters = new Map([
  ['comma', ','],
  ['semicolon', ';'],
  ['tab', '\t'],
  ['pipe', '|'],
]);

/** The options that settle what a file leaves open. */
export interface SheetOptions {
  decimal?: (typeof decimalMarks)[number];
  dateOrder?: (typeof dateOrders)[number];
  timeZone?: string;
  encoding?: string;
  delimiter?: string;
  sheet?: string;
  headerRow?: number;
  /** Whether only the columns are wanted, with their first values. */
  preview?: boolean;
}

/** The most columns that an xlsx sheet can have. */
export const maxSheetColumns = 16_384;

export const lengthOf = ({ cells }: Row): number =>
  cells.reduce((sum, cell) => sum + (cell?.text.length ?? 0), 0);

export async function firstBytes(file: SheetFile): Promise<Uint8Array> {
  for await (const chunk of file.chunks()) return chunk;
  return new Uint8Array();
}

export const isBlank = (cell: Cell | undefined): boolean => !cell || !/\S/.test(cell.text);
