import { JsonError } from '../../../../json/error.ts';
import { SchemaGuide } from '../../../../json/schema-guide.ts';
import type { Json } from '../../../../json/value.ts';
import type { Settings } from '../../settings.ts';
import { readCell, type Wanted } from './cells.ts';
import type { ContentColumn } from './columns.ts';
import { RowReader } from './row-reader.ts';
import { lengthOf, type Row } from './sheet.ts';
import { openTable, type Spreadsheet } from './table.ts';

/** The samples are held in memory, so only the first rows are read. */
const limits = { rows: 10_000, characters: 5_000_000 };
const onlyText: Wanted = { kinds: new Set(['string']) };

/** A sheet's rows as documents, for when there is no schema yet. A column in which any cell is text is all text. */
export async function sheetSamples(spreadsheet: Spreadsheet, settings: Settings): Promise<Json[]> {
  const guide = SchemaGuide.of(true);
  const { columns, conventions, ...table } = await openTable(spreadsheet, guide, {}, settings);
  const rows: Row[] = [];
  let characters = 0;
  for await (const row of table.rows())
    if (rows.push(row) === limits.rows || (characters += lengthOf(row)) > limits.characters) break;

  function hasText({ index, wanted }: ContentColumn): boolean {
    const cells = rows.flatMap((row) => row.cells[index] ?? []);
    try {
      return cells.some((cell) => typeof readCell(cell, wanted, conventions) === 'string');
    } catch (error) {
      if (error instanceof JsonError) return true;
      throw error;
    }
  }
  const content = columns.content.map((column) =>
    hasText(column) ? { ...column, wanted: onlyText } : column,
  );
  const reader = new RowReader({ ...columns, content }, guide, conventions, { generateNames: true });
  return rows.map((row) => reader.read(row).contentOver().value);
}
