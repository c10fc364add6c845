import { useRef, useState } from 'preact/hooks';
import { t, tr } from '../../language.ts';
import { ColumnHeader } from './column-header.tsx';
import type { Column } from './columns.ts';
import { Row } from './row.tsx';
import type { TableRow } from './use-rows.ts';
import type { Selection } from './use-selection.ts';

const steps: Record<string, [rows: number, columns: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function moveFocus(event: KeyboardEvent & { currentTarget: HTMLTableElement }) {
  const { target, currentTarget: table, key, altKey, metaKey } = event;
  const step = steps[key];
  const from = target instanceof HTMLElement && target.matches('.cell') ? target.closest('td, th') : null;
  // With Alt or ⌘, the arrows are the browser's Back and Forward.
  if (!step || altKey || metaKey || !(from instanceof HTMLTableCellElement)) return;
  const row = table.rows[(from.closest('tr')?.rowIndex ?? 0) + step[0]];
  row?.cells[from.cellIndex + step[1]]?.querySelector<HTMLElement>('.cell, .input')?.focus();
  event.preventDefault();
}

interface GridProps {
  rows: readonly TableRow[];
  columns: readonly Column[];
  selection: Selection;
  onChanged: () => void;
}

/** Keeps the last rows while somebody types in a cell, since a reload could move its row or take it off the page. */
function useSteadyRows(rows: readonly TableRow[]) {
  const shown = useRef(rows);
  const [, setFocused] = useState<Element | null>(null);
  if (!document.activeElement?.closest('.cell-editor')) shown.current = rows;
  return { shown: shown.current, onFocusChange: () => setFocused(document.activeElement) };
}

export function Grid({ rows, columns, selection, onChanged }: GridProps) {
  const { shown, onFocusChange } = useSteadyRows(rows);
  const isAllSelected = selection.rows.length === rows.length;
  return (
    <div class="sheet">
      <table onKeyDown={moveFocus} onFocusIn={onFocusChange} onFocusOut={onFocusChange}>
        <thead>
          <tr>
            <th scope="col">
              <div class="row-name">
                <input
                  type="checkbox"
                  aria-label={tr(t`Select every row of this page`)}
                  checked={isAllSelected}
                  indeterminate={!isAllSelected && selection.rows.length > 0}
                  onChange={() => selection.set(rows, !isAllSelected)}
                />
                {tr(t`Document`)}
              </div>
            </th>
            {columns.map((column) => (
              <ColumnHeader key={column.pointer} column={column} />
            ))}
            <th scope="col">{tr(t`Line`)}</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((row) => (
            <Row key={row.document.data.id} {...{ row, columns, selection, onChanged }} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
