import { t } from '../../../../language/phrase.ts';
import { ApiError, invalidField } from '../../errors.ts';
import type { HeaderMatcher } from './columns.ts';
import { isBlank, type Row, type Sheet } from './sheet.ts';

export interface Header {
  sheet: Sheet;
  row: Row;
  /** Whether rows with text come before it, such as a title. */
  hasRowsAbove: boolean;
  /** How many of its cells are known, and how many are filled. */
  score: number;
  width: number;
}

/** How many rows, and how many sheets, are searched for a header. */
const maxSearched = 20;

/** A fault ends the sample. Reading the chosen sheet in full reports it. */
async function firstRows(sheet: Sheet, from: number): Promise<{ rows: Row[]; fault?: ApiError }> {
  const rows: Row[] = [];
  try {
    for await (const row of sheet.rows()) if (row.number >= from && rows.push(row) === maxSearched) break;
    return { rows };
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return { rows, fault: error };
  }
}

/** The first row with the most known headers. A row of data that happens to hold one does not beat an earlier, full row. */
function bestOf(candidates: Header[]): Header | undefined {
  const [best] = candidates.toSorted((a, b) => b.score - a.score || (a.score === 0 ? b.width - a.width : 0));
  if (!best || best.score * 2 > best.width) return best;
  return candidates.find(({ width }) => width >= best.width);
}

/**
 * Finds the header among the ways to read a file. Of a workbook's sheets it takes the first that has a known header,
 * and of a text's delimiters the one that yields the most.
 */
export async function findHeader(
  sheets: Sheet[],
  matcher: HeaderMatcher,
  headerRow?: number,
): Promise<Header> {
  const found: Header[] = [];
  for (const sheet of sheets.slice(0, maxSearched)) {
    const { rows, fault } = await firstRows(sheet, headerRow ?? 1);
    if (fault && sheet.delimiter === undefined) throw fault;
    const candidates = rows
      .filter(({ number }) => number === (headerRow ?? number))
      .map((row, index) => {
        const width = row.cells.filter((cell) => !isBlank(cell)).length;
        return { sheet, row, hasRowsAbove: index > 0, score: matcher.score(row), width };
      });
    const best = bestOf(candidates);
    if (best && best.score > 0 && sheet.delimiter === undefined) return best;
    if (best) found.push(best);
    else if (fault) throw fault;
  }
  const [best] =
    sheets[0]?.delimiter === undefined
      ? found
      : found.toSorted((a, b) => b.score - a.score || b.width - a.width);
  if (best) return best;
  if (headerRow === undefined) throw new ApiError('invalid', t`The file has no rows.`);
  throw invalidField('headerRow', t`Row ${headerRow} is empty, so it cannot be the header.`);
}
