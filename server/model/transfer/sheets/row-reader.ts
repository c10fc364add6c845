import { columnLetters } from '../../../../json/cell-text.ts';
import { equal } from '../../../../json/equal.ts';
import { JsonError } from '../../../../json/error.ts';
import { parse } from '../../../../json/parse.ts';
import { parsePointer } from '../../../../json/pointer.ts';
import type { SchemaGuide } from '../../../../json/schema-guide.ts';
import { createSource, type Source } from '../../../../json/source.ts';
import type { Json, JsonObject } from '../../../../json/value.ts';
import { type Phrase, t } from '../../../../language/phrase.ts';
import { ApiError, type ErrorEntry } from '../../errors.ts';
import type { ImportRecord } from '../records.ts';
import { allows, asText, type Conventions, readCell } from './cells.ts';
import type { Columns, ContentColumn } from './columns.ts';
import { ContentEditor, memberAt } from './members.ts';
import { formerSpellings, isAsExported, isRespelled } from './round-trip.ts';
import { type Cell, isBlank, type Row } from './sheet.ts';

interface Options {
  generateNames?: boolean;
  /** Called with the address of each cell that is left alone since only a spreadsheet has changed it. */
  onRespelled?: (address: string) => void;
}

const addressOf = ({ number }: Row, index: number): string => columnLetters(index) + String(number);

const errorAt = (row: Row, index: number, reason: Phrase, pointer = ''): ErrorEntry => ({
  pointer,
  message: t`Cell ${addressOf(row, index)}: ${reason}`,
  line: row.number,
  column: index + 1,
});

const rowError = (first: ErrorEntry, ...others: ErrorEntry[]) =>
  new ApiError('invalid', first.message, { errors: [first, ...others] });

/** Turns the rows of one sheet into records. */
export class RowReader {
  readonly #byPointer: Map<string, ContentColumn>;
  /** The pointers of the objects whose members have columns. */
  readonly #parents = new Set<string>();

  constructor(
    private readonly columns: Columns,
    private readonly guide: SchemaGuide,
    private readonly conventions: Conventions,
    private readonly options: Options,
  ) {
    this.#byPointer = new Map(columns.content.map((column) => [column.pointer, column]));
    for (const { pointer } of columns.content)
      for (const { index } of pointer.matchAll(/\//g)) this.#parents.add(pointer.slice(0, index));
  }

  read(row: Row): ImportRecord {
    const { name, revision, headers } = this.columns;
    // In CSV, a delimiter that lacks its quotes moves every later cell one to the right.
    const extra = row.cells.findIndex(
      (cell, index) => index >= headers.length && cell?.kind === 'untyped' && !isBlank(cell),
    );
    if (extra >= 0) throw rowError(errorAt(row, extra, t`The row has more cells than the header.`));
    const nameCell = name === undefined ? undefined : row.cells[name];
    return {
      name: this.#nameIn(row),
      formerSpellings: nameCell && formerSpellings(nameCell),
      revision: revision === undefined ? undefined : row.cells[revision]?.text.trim() || undefined,
      contentOver: (current) => this.#contentOver(row, current),
    };
  }

  #nameIn(row: Row): string | undefined {
    const { name: index, isExport } = this.columns;
    if (index === undefined) return undefined;
    const cell = row.cells[index];
    if (!cell || isBlank(cell)) {
      if (this.options.generateNames) return undefined;
      throw rowError(errorAt(row, index, t`The name is missing. Fill it in, or ask for “generateNames”.`));
    }
    try {
      const isRounded = cell.kind === 'untyped' && /^\d[.,]\d+E\+\d+$/.test(cell.text);
      const text = asText(
        isRounded ? { kind: 'number', text: cell.text.toLowerCase() } : cell,
        this.conventions,
      );
      return isExport ? text : text.trim();
    } catch (error) {
      throw error instanceof JsonError ? rowError(errorAt(row, index, error.reason)) : error;
    }
  }

  /** A cell of only spaces is empty, unless its column takes text. */
  #cellIn(row: Row, { index, wanted }: ContentColumn): Cell | undefined {
    const cell = row.cells[index];
    return isBlank(cell) && !allows(wanted, 'string') ? undefined : cell;
  }

  #contentOver(row: Row, current: Json | undefined): Source {
    const editor = new ContentEditor(current, this.guide);
    const empty = this.columns.content.filter((column) => !this.#cellIn(row, column));
    const errors: ErrorEntry[] = [];
    // A row of CSV that ends early says nothing of the columns that it lacks.
    const isCutShort = row.cells.some((cell) => cell?.kind === 'untyped');
    const cleared = empty.filter(
      ({ index, path, pointer }) =>
        !(isCutShort && index >= row.cells.length) && !this.#exportsAsEmpty(memberAt(current, path), pointer),
    );
    for (const { path } of cleared) editor.remove(path);
    for (const column of this.columns.content) {
      try {
        this.#apply(row, column, editor, current);
      } catch (error) {
        if (!(error instanceof JsonError)) throw error;
        errors.push(errorAt(row, column.index, error.reason, column.pointer));
      }
    }
    const [firstError, ...otherErrors] = errors;
    if (firstError) throw rowError(firstError, ...otherErrors);
    this.#applyOverflow(row, editor);
    for (const column of current === undefined ? empty : cleared)
      fillIfRequired(editor, column, current !== undefined || this.columns.isExport);

    const { content: value = new Map() } = editor;
    return createSource({ value, droppedComments: false, locate: (pointer) => this.#locate(row, pointer) });
  }

  #exportsAsEmpty(value: Json | undefined, pointer: string): boolean {
    if (value instanceof Map) return value.size > 0 && (this.columns.isExport || this.#parents.has(pointer));
    return value === undefined || value === null || value === '';
  }

  #apply(row: Row, column: ContentColumn, editor: ContentEditor, content: Json | undefined): void {
    const cell = this.#cellIn(row, column);
    if (!cell) return;
    const { path, pointer, wanted, index } = column;
    const current = memberAt(content, path);
    if (current !== undefined && isAsExported(cell, current)) return;
    const maxDepth = this.conventions.maxDepth - path.length;
    const read = () => readCell(cell, wanted, { ...this.conventions, maxDepth }, current);
    if (current !== undefined && isRespelled(cell, current, this.conventions.dateOrder)) {
      if (!readsAs(read, current)) this.options.onRespelled?.(addressOf(row, index));
      return;
    }
    const value = read();
    if (equal(value, current)) return;
    const hasFilledMember = () =>
      this.columns.content.some(
        (other) => other.pointer.startsWith(`${pointer}/`) && this.#cellIn(row, other),
      );
    if ((this.#parents.has(pointer) && hasFilledMember()) || !editor.set(path, value))
      throw new JsonError('syntax', t`A value and its members cannot both be given. Empty one or the other.`);
  }

  #applyOverflow(row: Row, editor: ContentEditor): void {
    const { overflow: index } = this.columns;
    const cell = index === undefined ? undefined : row.cells[index];
    if (index === undefined || !cell) return;
    const members = overflowIn(cell, this.conventions.maxDepth);
    const isSet = ([header, value]: [string, Json]) =>
      header.startsWith('content/') && editor.set(parsePointer(`/${header}`).slice(1), value);
    if (!members || ![...members].every(isSet))
      throw rowError(
        errorAt(row, index, t`This column must stay as the export wrote it: JSON with further columns.`),
      );
  }

  /** The cell of a value, or of the array that holds it. */
  #locate({ number: line }: Row, pointer: string) {
    let rest = pointer;
    while (rest !== '' && !this.#byPointer.has(rest)) rest = rest.slice(0, rest.lastIndexOf('/'));
    return { line, column: (this.#byPointer.get(rest)?.index ?? 0) + 1 };
  }
}

function readsAs(read: () => Json, expected: Json): boolean {
  try {
    return equal(read(), expected);
  } catch (error) {
    if (error instanceof JsonError) return false;
    throw error;
  }
}

function overflowIn({ text }: Cell, maxDepth: number): JsonObject | undefined {
  try {
    const value = parse(text, { maxDepth });
    const isShallow = (header: string) => header.split('/').length <= maxDepth;
    return value instanceof Map && [...value.keys()].every(isShallow) ? value : undefined;
  } catch (error) {
    if (error instanceof JsonError) return undefined;
    throw error;
  }
}

/**
 * An empty cell is no member, unless the schema requires one. It is then `null` if that is allowed. It is empty text
 * only `withText`, since in a new row of a plain file it is more likely an omission.
 */
function fillIfRequired(editor: ContentEditor, { path, wanted }: ContentColumn, withText: boolean): void {
  const hasParent = path.length <= 1 || memberAt(editor.content, path.slice(0, -1)) instanceof Map;
  if (!hasParent || !editor.isRequired(path) || memberAt(editor.content, path) !== undefined) return;
  if (wanted.kinds.has('null') || (withText && wanted.kinds.size === 0)) editor.set(path, null);
  else if (withText && wanted.kinds.has('string')) editor.set(path, '');
}
