import { numberReadings } from './numbers.ts';
import { type Cell, isBlank, type Row } from './sheet.ts';

const totalLabel = /^\s*(?:(?:grand |sub)?totals?|sum|totaux|somme|summe|gesamt(?:summe)?)\s*:?\s*$/i;

function valueOf(cell: Cell | undefined): number {
  const { point, comma } = numberReadings(cell?.text ?? '');
  return Number((point ?? comma)?.text);
}

/** Watches a table's rows go by, to tell whether the last one is a footer and not a record. */
export class FooterWatch {
  /** Each numeric column's sum, without the last row. */
  readonly #sums: Map<number, number>;
  #last?: Row;
  #beforeLast?: Row;

  constructor(
    numericColumns: readonly number[],
    private readonly header: Row,
  ) {
    this.#sums = new Map(numericColumns.map((index) => [index, 0]));
  }

  add(row: Row): void {
    for (const [index, sum] of this.#sums)
      this.#sums.set(index, sum + (valueOf(this.#last?.cells[index]) || 0));
    [this.#beforeLast, this.#last] = [this.#last, row];
  }

  /** The last row's number, if it is labelled as a total and holds one, or is a lone remark that stands apart. */
  get footer(): number | undefined {
    if (!this.#last || !this.#beforeLast) return undefined;
    const { number, cells } = this.#last;
    const filled = cells.filter((cell) => !isBlank(cell));
    const holdsSum = ([index, sum]: [number, number]) =>
      sum !== 0 && Math.abs(valueOf(cells[index]) - sum) <= Math.abs(sum) * 1e-6;
    const isTotal = totalLabel.test(filled[0]?.text ?? '') && [...this.#sums].some(holdsSum);
    const isApart =
      number > this.#beforeLast.number + 1 || (cells.length === 1 && cells[0]?.kind === 'untyped');
    const isRemark =
      filled.length === 1 &&
      !isBlank(cells[0]) &&
      this.header.cells.length > 2 &&
      isApart &&
      /[\s`]/.test(cells[0]?.text.trim() ?? '');
    return isTotal || isRemark ? number : undefined;
  }
}
