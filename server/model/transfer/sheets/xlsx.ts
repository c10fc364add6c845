import { format } from 'numfmt';
import { t } from '../../../../language/phrase.ts';
import { ApiError, invalidField } from '../../errors.ts';
import { maxSourceLength, type Settings } from '../../settings.ts';
import { type Cell, isBlank, maxSheetColumns, type Row, type Sheet, type SheetFile } from './sheet.ts';
import { readWorkbook, RichText, type Workbook } from './workbook.ts';
import { type Attributes, damaged, inflatesTooMuch, XmlArchive } from './xml-archive.ts';

const daysFrom1900To1904 = 1462;
const lastDayOf9999 = 2_958_465;
/** Bounds a sheet whose cells name one long shared string again and again. */
const maxSheetCharacters = 1_000_000_000;

function numberCell(written: string, { s = '0' }: Attributes, { styles, isFrom1904 }: Workbook): Cell {
  const value = Number(written);
  if (!Number.isFinite(value)) return { kind: 'error', text: written };
  const style = styles[Number(s)];
  if (style === 'date' || style === 'time') {
    const serial = style === 'date' && isFrom1904 ? value + daysFrom1900To1904 : value;
    if (serial < (style === 'date' ? 1 : 0) || serial > lastDayOf9999) return { kind: 'error', text: '###' };
    const pattern = style === 'date' ? 'yyyy-mm-dd"T"hh:mm:ss.000' : '[hh]:mm:ss.000';
    return { kind: 'date', text: format(pattern, serial).replace(/(?:T00:00:00)?\.000$/, '') };
  }
  // Excel writes 1.1 as 1.1000000000000001. The shortest spelling of the same double is what was typed.
  const text = /^-?[1-9]\d*$/.test(written) ? written : String(value);
  return {
    kind: 'number',
    text,
    padded: style && /^\d+$/.test(text) ? text.padStart(style.digits, '0') : undefined,
  };
}

/** §18.18.11 lists the types of cells. */
function cellOf(
  value: string,
  attributes: Attributes,
  hasFormula: boolean,
  workbook: Workbook,
): Cell | undefined {
  const { t: type = 'n' } = attributes;
  if (value === '') return hasFormula && type !== 'str' ? { kind: 'error', text: '=' } : undefined;
  if (type === 'n') return numberCell(value, attributes, workbook);
  if (type === 'b') return { kind: 'boolean', text: value === '1' || value === 'true' ? 'TRUE' : 'FALSE' };
  if (type === 'e') return { kind: 'error', text: value };
  if (type === 'd') return { kind: 'date', text: value.replace(/T00:00:00(?:\.0+)?$/, '') };
  const text = type === 's' ? workbook.strings[Number(value)] : value;
  if (text === undefined) throw damaged();
  return text === '' ? undefined : { kind: 'text', text };
}

/** The index of the column in a reference such as `AB7`. */
const columnOf = (reference: string) =>
  Array.from(/^[A-Z]*/.exec(reference)?.[0] ?? '').reduce(
    (sum, letter) => sum * 26 + letter.charCodeAt(0) - 64,
    0,
  ) - 1;

class Worksheet implements Sheet {
  /** The merged range that reaches lowest. */
  #merged?: { range: string; lastRow: number };

  constructor(
    readonly name: string,
    private readonly path: string,
    private readonly archive: XmlArchive,
    private readonly workbook: Workbook,
    private readonly maxLength: number,
  ) {}

  mergedBelow(row: number): string | undefined {
    return this.#merged && this.#merged.lastRow > row ? this.#merged.range : undefined;
  }

  async *rows(): AsyncGenerator<Row> {
    const ready: Row[] = [];
    const value = new RichText();
    let cells: (Cell | undefined)[] = [];
    let attributes: Attributes = {};
    let [number, column, rowLength, sheetLength, hasFormula] = [0, -1, 0, 0, false];
    const count = (characters: number) => {
      if ((rowLength += characters) > this.maxLength)
        throw new ApiError('too-large', t`Row ${number} has more than ${this.maxLength} characters.`);
      if ((sheetLength += characters) > maxSheetCharacters) throw inflatesTooMuch();
    };
    const steps = this.archive.steps(this.path, {
      open: (name, given) => {
        value.open(name);
        if (name === 'row') [number, cells, column, rowLength] = [Number(given.r ?? number + 1), [], -1, 0];
        else if (name === 'c') {
          [attributes, column, hasFormula] = [given, given.r ? columnOf(given.r) : column + 1, false];
          if (column < 0 || column >= maxSheetColumns || !Number.isSafeInteger(number)) throw damaged();
        } else if (name === 'f') hasFormula = true;
        else if (name === 'mergeCell') this.#noteMerged(given.ref ?? '');
      },
      text(text) {
        count(text.length);
        value.add(text);
      },
      close: (name) => {
        value.close(name);
        if (name === 'row' && cells.some((cell) => !isBlank(cell))) ready.push({ number, cells });
        if (name !== 'c') return;
        const cell = cellOf(value.take(), attributes, hasFormula, this.workbook);
        if (cell) cells[column] = cell;
        if (attributes.t === 's') count(cell?.text.length ?? 0);
      },
    });
    try {
      while (!(await steps.next()).done) yield* ready.splice(0);
    } finally {
      await steps.return(undefined);
    }
  }

  #noteMerged(range: string): void {
    const lastRow = Number(/:[A-Z]{1,3}(\d{1,7})$/.exec(range)?.[1] ?? 0);
    if (lastRow > (this.#merged?.lastRow ?? 0)) this.#merged = { range, lastRow };
  }
}

/** A workbook's visible sheets, or the one that is `wanted`. */
export async function xlsxSheets(
  file: SheetFile,
  wanted: string | undefined,
  settings: Settings,
): Promise<Sheet[]> {
  const archive = await XmlArchive.open(file, settings.maxCompressionRatio);
  const workbook = await readWorkbook(archive);
  const chosen = workbook.sheets.filter(({ name, isHidden }) =>
    wanted === undefined ? !isHidden : name.toLowerCase() === wanted.toLowerCase(),
  );
  if (chosen.length > 0)
    return chosen.map(
      ({ name, path }) => new Worksheet(name, path, archive, workbook, maxSourceLength(settings)),
    );
  if (wanted === undefined) throw damaged();
  const names = workbook.sheets.map(({ name }) => name).join(', ');
  throw invalidField('sheet', t`The workbook has no sheet “${wanted}”. It has: ${names}.`);
}
